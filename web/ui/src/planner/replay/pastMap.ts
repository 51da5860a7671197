import Feature from "ol/Feature";
import MVT from "ol/format/MVT";
import VectorLayer from "ol/layer/Vector";
import VectorTileLayer from "ol/layer/VectorTile";
import type OlMap from "ol/Map";
import VectorSource from "ol/source/Vector";
import VectorTileSource from "ol/source/VectorTile";
import { api, apiUrl, unwrap } from "../../api/client";
import { toMap } from "../../map/geojson";
import type { GeoJson, Item } from "../items";
import { Z } from "../map/layers";
import { itemStyles, zoneFill } from "../map/styles";
import { DETAIL_ZOOM, LAYERS } from "../map/tileSource";
import { styleOf } from "../map/tiles";
import { datasheets, inSearch, searchId, sheetOf } from "../store";

interface Collection {
  features: { geometry: GeoJson; properties: { NOME: string; TIPO: string } }[];
}

async function loadLayer(layer: string, seq: number): Promise<Item[]> {
  const params = { ...inSearch().params, query: { layer, seq: String(seq) } };
  const { features } = (await unwrap(api.GET("/searches/{id}/features.geojson", { params }))) as unknown as Collection;
  return features.flatMap(({ geometry, properties }): Item[] => {
    const sheet = sheetOf(properties.TIPO);
    if (!sheet) return [];
    const shape = toMap(geometry);
    const kind = sheet.state ? "mission" : "object";
    return [{ kind, name: properties.NOME, sheet, version: 0, geometry, shape, coloured: shape }];
  });
}

/** The missions and places at a journal entry. The rest comes as tiles. */
export async function loadItems(seq: number): Promise<Item[]> {
  const layers = (datasheets.peek()?.layers ?? []).filter(({ name }) => !LAYERS.split(",").includes(name));
  return (await Promise.all(layers.map(({ name }) => loadLayer(name, seq)))).flat();
}

/** Draws one moment until the returned function is called. Each has layers of its own, so that none shows through. */
export function showMoment(map: OlMap, seq: number, items: Item[], onError: () => void): () => void {
  const sourceOf = (shown: Item[]) =>
    new VectorSource({ features: shown.map((item) => new Feature({ geometry: item.shape, item })) });
  const url = apiUrl(`/searches/${searchId.peek()}/tiles/{z}/{x}/{y}.mvt?layers=${LAYERS}&seq=${seq}`);
  const tiles = new VectorTileSource({ format: new MVT(), maxZoom: DETAIL_ZOOM, transition: 0, url });
  tiles.on("tileloaderror", onError);
  const layers = [
    new VectorLayer({
      zIndex: Z.fills,
      source: sourceOf(items.filter(({ sheet }) => sheet.layer === "zones")),
      style: (feature) => zoneFill(feature.get("item")),
    }),
    new VectorTileLayer({ zIndex: Z.tiles, source: tiles, style: styleOf }),
    new VectorLayer({
      zIndex: Z.items,
      declutter: "items",
      source: sourceOf(items),
      style: (feature, resolution) => itemStyles(feature.get("item"), resolution),
    }),
  ];
  for (const layer of layers) map.addLayer(layer);
  return () => {
    tiles.un("tileloaderror", onError);
    for (const layer of layers) map.removeLayer(layer)?.dispose();
  };
}
