import { effect, signal } from "@preact/signals";
import TileLayer from "ol/layer/Tile";
import type OlMap from "ol/Map";
import type TileSource from "ol/source/Tile";
import TileWMS from "ol/source/TileWMS";
import XYZ from "ol/source/XYZ";
import { stored } from "../lib/stored";

/** A base map on another server. None is contacted until the user chooses it. */
export interface OnlineMap {
  name: string;
  /** An XYZ template, or the address of a WMS when `layers` is set. */
  url: string;
  layers?: string;
  attribution?: string;
  maxZoom?: number;
}

export const publicMaps: OnlineMap[] = [
  {
    name: "OpenStreetMap",
    url: "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
    attribution: "© OpenStreetMap contributors",
  },
  {
    name: "OpenTopoMap",
    url: "https://{a-c}.tile.opentopomap.org/{z}/{x}/{y}.png",
    attribution: "© OpenStreetMap contributors, SRTM · © OpenTopoMap (CC-BY-SA)",
    maxZoom: 17,
  },
];

export const ownMaps = stored<OnlineMap[]>("map.own", []);
export const onlineMap = stored<OnlineMap | null>("map.online", null);
/** Whether the last tile asked of the online map failed to arrive. */
export const onlineMapFailing = signal(false);

export function isTileTemplate(url: string): boolean {
  return url.includes("{z}") && url.includes("{x}") && /\{-?y\}/.test(url);
}

function sourceOf({ url, layers, attribution, maxZoom = 19 }: OnlineMap): TileSource {
  // OpenStreetMap refuses requests that name no origin.
  const shared = { url, attributions: attribution, referrerPolicy: "origin" } as const;
  return layers ? new TileWMS({ ...shared, params: { LAYERS: layers } }) : new XYZ({ ...shared, maxZoom });
}

/** Keeps the chosen online map under the work, and over any offline base map, which shows where it fails. */
export function addOnlineMap(map: OlMap): () => void {
  const layer = new TileLayer({ className: "map-base", zIndex: 2 });
  map.addLayer(layer);
  return effect(() => {
    const source = onlineMap.value && sourceOf(onlineMap.value);
    onlineMapFailing.value = false;
    source?.on(["tileloadend", "tileloaderror"], ({ type }) => {
      if (source === layer.getSource()) onlineMapFailing.value = type === "tileloaderror";
    });
    layer.setSource(source);
  });
}
