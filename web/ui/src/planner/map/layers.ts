import { effect } from "@preact/signals";
import { createEmpty, extend } from "ol/extent";
import Feature, { type FeatureLike } from "ol/Feature";
import type Geometry from "ol/geom/Geometry";
import VectorLayer from "ol/layer/Vector";
import VectorImageLayer from "ol/layer/VectorImage";
import type OlMap from "ol/Map";
import VectorSource from "ol/source/Vector";
import type { StyleFunction } from "ol/style/Style";
import { toMap } from "../../map/geojson";
import { fitMap } from "../../map/useMap";
import { type Item, itemAt, visibleItems } from "../items";
import { framing, overlays } from "../mapState";
import { hovered, selection } from "../store";
import { highlight, itemStyles, overlayStyles, zoneFill } from "./styles";

/** The drawing order, above the base layers. */
export const Z = { fills: 10, tiles: 11, highlights: 12, items: 13, overlays: 14, sketch: 15 };

const itemOf = (feature: FeatureLike): Item => feature.get("item");
const featureOf = (item: Item) => new Feature({ geometry: item.shape, item });

/** Adds a layer whose features follow the signals that `features` reads. */
function addLayer(map: OlMap, layer: VectorLayer | VectorImageLayer, features: () => Feature[]): () => void {
  map.addLayer(layer);
  return effect(() => {
    const next = features();
    // Features listen to their geometry, which outlives them.
    for (const old of layer.getSource()?.getFeatures() ?? []) old.setGeometry(undefined);
    layer.setSource(new VectorSource({ features: next, useSpatialIndex: false }));
  });
}

function highlighted(): Feature[] {
  return [hovered.value, selection.value].flatMap((reference, index) => {
    const item = itemAt(reference);
    return item ? [new Feature({ geometry: item.shape, strong: index === 1 })] : [];
  });
}

function overlaid(): Feature[] {
  return Object.values(overlays.value)
    .flat()
    .map((overlay) => new Feature({ geometry: toMap(overlay.geometry), overlay }));
}

export function fitShapes(map: OlMap, shapes: Geometry[], options?: { animate: boolean }): void {
  const extent = shapes.reduce((all, shape) => extend(all, shape.getExtent()), createEmpty());
  fitMap(map, extent, options);
}

/** Draws the search's objects, the selection and the panels' overlays, and obeys `zoomTo`. */
export function addItemLayers(map: OlMap): (() => void)[] {
  const layer = (zIndex: number, style: StyleFunction, declutter?: string) =>
    new VectorLayer({ zIndex, style, declutter });
  const zones = () => visibleItems.value.filter((item) => item.sheet.layer === "zones" && item.coloured);
  return [
    addLayer(
      map,
      // Patterns are slow to fill, so they are drawn once and not at each frame.
      new VectorImageLayer({ zIndex: Z.fills, style: (feature) => zoneFill(itemOf(feature)) }),
      () => zones().map(featureOf),
    ),
    addLayer(
      map,
      layer(Z.highlights, (feature) => highlight(feature.get("strong"))),
      highlighted,
    ),
    addLayer(
      map,
      layer(Z.items, (feature, resolution) => itemStyles(itemOf(feature), resolution), "items"),
      () => visibleItems.value.map(featureOf),
    ),
    addLayer(
      map,
      layer(
        Z.overlays,
        (feature) => overlayStyles(feature.get("overlay"), feature.getGeometry() as Geometry),
        "overlays",
      ),
      overlaid,
    ),
    framing.subscribe((geometries) => fitShapes(map, geometries?.map(toMap) ?? [])),
  ];
}
