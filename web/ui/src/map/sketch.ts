import type Feature from "ol/Feature";
import type Geometry from "ol/geom/Geometry";
import MultiPoint from "ol/geom/MultiPoint";
import type SimpleGeometry from "ol/geom/SimpleGeometry";
import Draw from "ol/interaction/Draw";
import Snap from "ol/interaction/Snap";
import type OlMap from "ol/Map";
import type VectorSource from "ol/source/Vector";
import CircleStyle from "ol/style/Circle";
import Fill from "ol/style/Fill";
import Stroke from "ol/style/Stroke";
import Style from "ol/style/Style";
import { ink, withAlpha } from "./ink";

export function handleStyle(radius = 5): CircleStyle {
  const stroke = new Stroke({ color: ink().accent, width: 2 });
  return new CircleStyle({ radius, stroke, fill: new Fill({ color: ink().halo }) });
}

/** The look of a shape that is not saved yet. */
export function sketchStyle(): Style[] {
  return [
    new Style({ stroke: new Stroke({ color: ink().halo, width: 5 }) }),
    new Style({
      stroke: new Stroke({ color: ink().accent, width: 2.5 }),
      fill: new Fill({ color: withAlpha(ink().accent, 0.12) }),
      image: handleStyle(),
    }),
  ];
}

/** A handle on every vertex of a shape. */
export function vertexStyle(shape: Geometry): Style {
  const vertices = new MultiPoint([...(shape as SimpleGeometry).getFlatCoordinates()], "XY");
  return new Style({ geometry: vertices, image: handleStyle(3.5) });
}

interface SketchOptions {
  type: "Point" | "LineString" | "Polygon";
  /** Shapes whose vertices and edges attract the pointer. */
  snapTo?: VectorSource;
  /** Whether a click on an edge of `snapTo` starts to follow it, asked at each click. */
  trace?(): boolean;
  onChange?(geometry: Geometry | undefined): void;
  onDone(geometry: Geometry): void;
}

export interface Sketch {
  /** Whether a shape is begun and not finished. */
  drawing(): boolean;
  finish(): void;
  removeLastPoint(): void;
  abort(): void;
  stop(): void;
}

/** Lets the user draw shapes, one after another, until stopped. */
export function startSketch(map: OlMap, { type, snapTo, trace, onChange, onDone }: SketchOptions): Sketch {
  const draw = new Draw({ type, style: sketchStyle, stopClick: true, trace: trace ?? false, traceSource: snapTo });
  const snap = snapTo && new Snap({ source: snapTo });
  let current: Feature | undefined;
  draw.on("drawstart", ({ feature }) => {
    current = feature;
    onChange?.(feature.getGeometry());
    feature.on("change", () => current === feature && onChange?.(feature.getGeometry()));
  });
  draw.on("drawabort", () => {
    current = undefined;
    onChange?.(undefined);
  });
  draw.on("drawend", ({ feature }) => {
    const geometry = feature.getGeometry();
    current = undefined;
    if (geometry) onDone(geometry);
  });
  map.addInteraction(draw);
  if (snap) map.addInteraction(snap);

  function finish() {
    // The sketch ends with the vertex under the pointer, and a ring also repeats its first.
    const vertices = (current?.getGeometry() as SimpleGeometry | undefined)?.getFlatCoordinates();
    if (vertices && vertices.length / 2 >= (type === "Polygon" ? 5 : 3)) draw.finishDrawing();
  }

  return {
    drawing: () => current !== undefined,
    finish,
    removeLastPoint: () => draw.removeLastPoint(),
    abort: () => draw.abortDrawing(),
    stop() {
      map.removeInteraction(draw);
      if (snap) map.removeInteraction(snap);
    },
  };
}
