import { effect } from "@preact/signals";
import Feature from "ol/Feature";
import LineString from "ol/geom/LineString";
import Point from "ol/geom/Point";
import VectorLayer from "ol/layer/Vector";
import type OlMap from "ol/Map";
import { transformExtent } from "ol/proj";
import VectorSource from "ol/source/Vector";
import Fill from "ol/style/Fill";
import Stroke from "ol/style/Stroke";
import Style from "ol/style/Style";
import { stored } from "../lib/stored";
import { positionOf, utmZone } from "./coordinates";
import { ink, label } from "./ink";

export const showGrid = stored("map.grid", true);

const SPACINGS_M = [100, 500, 1000, 5000, 10_000, 50_000];
const MIN_CELL_PX = 90;
// Labels keep clear of the controls along the map's edges.
const BOTTOM_MARGIN_PX = 34;

/** Where a straight line crosses `value` on one axis. */
function crossing(line: LineString, axis: 0 | 1, value: number): Point {
  const [from, to] = [line.getFirstCoordinate()[axis] ?? 0, line.getLastCoordinate()[axis] ?? 0];
  return new Point(line.getCoordinateAt((value - from) / (to - from)));
}

function gridFeatures(map: OlMap): Feature[] {
  const view = map.getView();
  const centre = positionOf(view.getCenter() ?? [0, 0]);
  const resolution = view.getResolution() ?? 0;
  const metresPerPixel = resolution * Math.cos((centre.lat * Math.PI) / 180);
  const step = SPACINGS_M.find((spacing) => spacing / metresPerPixel >= MIN_CELL_PX);
  const zone = utmZone(centre);
  if (!step || !zone) return [];

  const extent = view.calculateExtent(map.getSize());
  const [west = 0, south = 0, east = 0, north = 0] = transformExtent(extent, "EPSG:3857", zone.projection);
  const [, bottom = 0, right = 0] = extent;
  const features: Feature[] = [];
  const add = (metres: number, ends: number[][], axis: 0 | 1, edge: number) => {
    const line = new LineString(ends).transform(zone.projection, "EPSG:3857");
    const text = `${metres}${axis === 1 ? " E" : " N"}`;
    features.push(new Feature(line), new Feature({ geometry: crossing(line, axis, edge), text, axis }));
  };
  for (let x = Math.ceil(west / step) * step; x < east; x += step) {
    add(
      x,
      [
        [x, south],
        [x, north],
      ],
      1,
      bottom + BOTTOM_MARGIN_PX * resolution,
    );
  }
  for (let y = Math.ceil(south / step) * step; y < north; y += step) {
    add(
      y,
      [
        [west, y],
        [east, y],
      ],
      0,
      right - 4 * resolution,
    );
  }
  return features;
}

/** Draws the UTM grid of the zone in view, which also gives a map with no base layer its sense of scale. */
export function addGrid(map: OlMap): () => void {
  const source = new VectorSource();
  const layer = new VectorLayer({ source, zIndex: 5 });
  map.addLayer(layer);
  map.on("moveend", () => {
    source.clear(true);
    source.addFeatures(gridFeatures(map));
  });
  return effect(() => {
    const line = new Style({ stroke: new Stroke({ color: ink().grid, width: 1 }) });
    const look = { font: "10px Inter, sans-serif", fill: new Fill({ color: ink().faint }) };
    layer.setVisible(showGrid.value);
    layer.setStyle((feature) => {
      const text: string | undefined = feature.get("text");
      const textAlign = feature.get("axis") === 0 ? "right" : "center";
      return text ? new Style({ text: label(text, { ...look, textAlign }) }) : line;
    });
  });
}
