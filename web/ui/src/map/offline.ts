import { computed, effect } from "@preact/signals";
import { containsCoordinate, createEmpty, type Extent, extend } from "ol/extent";
import TileLayer from "ol/layer/Tile";
import type OlMap from "ol/Map";
import { transformExtent } from "ol/proj";
import XYZ from "ol/source/XYZ";
import { session } from "../account/session";
import { api, apiUrl, signedOut, unwrap } from "../api/client";
import { createResource } from "../lib/resource";
import { stored } from "../lib/stored";

const loadStatus = () => unwrap(api.GET("/basemap"));
export type BaseMapStatus = Awaited<ReturnType<typeof loadStatus>>;
export type Dataset = BaseMapStatus["datasets"][number];

const POLL_MS = 1000;
const IDLE_POLLS = 10;
const DETAIL_ZOOM = 19;
const MERCATOR_LIMIT_DEG = 85;

/** What the server's own base map holds. It is kept fresh while someone calls `followBaseMap`. */
export const baseMap = createResource(loadStatus);
const version = computed(() => baseMap.data.value?.version);
/** Changes only with the version, and not with an import's progress. */
export const datasets = computed(() => (version.value === undefined ? undefined : baseMap.data.peek()?.datasets));

/** Asks every ten seconds, and every second during an import, since the command line and other screens import too. */
export function followBaseMap(): () => void {
  let polls = 0;
  function poll(): void {
    const importing = baseMap.data.peek()?.imports.some(({ state }) => state === "running");
    const due = polls++ % IDLE_POLLS === 0 || importing;
    if (due && session.peek() && !signedOut.peek()) void baseMap.refetch();
  }
  poll();
  const timer = setInterval(poll, POLL_MS);
  return () => clearInterval(timer);
}

export function datasetsOf(...kinds: Dataset["kind"][]): Dataset[] {
  return datasets.value?.filter(({ kind }) => kinds.includes(kind)) ?? [];
}

function extentOf(sources: Dataset[]): Extent {
  const limited = (degrees: number, at: number) =>
    at % 2 ? Math.max(-MERCATOR_LIMIT_DEG, Math.min(degrees, MERCATOR_LIMIT_DEG)) : degrees;
  return sources.reduce(
    (all, { bounds }) => extend(all, transformExtent(bounds.map(limited), "EPSG:4326", "EPSG:3857")),
    createEmpty(),
  );
}

/** The ground that has roads and names, or failing that whatever there is. */
export function baseMapExtent(): Extent {
  const detailed = datasetsOf("osm");
  return extentOf(detailed.length > 0 ? detailed : (datasets.value ?? []));
}

export function covers(sources: Dataset[], coordinate: number[]): boolean {
  return sources.some((source) => containsCoordinate(extentOf([source]), coordinate));
}

/** One of the server's tile layers. Its id is "topo", "slope" or a dataset's. */
export interface OfflineLayer {
  id: string;
  sources: Dataset[];
  zIndex: number;
  shown: boolean;
}

const choices = stored<Record<string, boolean>>("map.offline", {});

export function showLayer(id: string, shown: boolean): void {
  choices.value = { ...choices.peek(), [id]: shown };
}

export const offlineLayers = computed(() => {
  const layer = (id: string, sources: Dataset[], zIndex: number, atFirst: boolean): OfflineLayer[] =>
    sources.length > 0 ? [{ id, sources, zIndex, shown: choices.value[id] ?? atFirst }] : [];
  return [
    ...layer("topo", datasetsOf("osm", "elevation"), 0, true),
    // A raster hides what lies under it, so it waits to be asked for unless it is the only map.
    ...datasetsOf("raster").flatMap((raster) => layer(`${raster.id}`, [raster], 1, datasetsOf("osm").length === 0)),
    ...layer("slope", datasetsOf("elevation"), 3, false),
    ...datasetsOf("overlay").flatMap((overlay) => layer(`${overlay.id}`, [overlay], 4, true)),
  ];
});

/** OpenLayers takes attributions as HTML, and a credit is anyone's text. */
function asHtml(text: string): string {
  return Object.assign(document.createElement("span"), { textContent: text }).innerHTML;
}

function update(layer: TileLayer<XYZ>, { id, sources, shown }: OfflineLayer): void {
  const scale = devicePixelRatio > 1.25 ? 2 : 1;
  const source = layer.getSource() ?? new XYZ({ tilePixelRatio: scale, maxZoom: DETAIL_ZOOM, transition: 0 });
  const url = apiUrl(`/basemap/tiles/${id}/{z}/{x}/{y}.png?v=${version.value}&scale=${scale}`);
  // Under a new address the old tiles stay on screen until their replacements arrive.
  if (source.getUrls()?.[0] !== url) source.setUrl(url);
  source.setAttributions(sources.flatMap(({ credit }) => (credit ? [asHtml(credit)] : [])));
  layer.setProperties({ source, extent: extentOf(sources), visible: shown });
}

/** A failed tile would stay blank for good, so it is asked for again once the server answers. */
function retryFailures(source: XYZ): () => void {
  let failed: { load(): void }[] = [];
  source.on("tileloaderror", ({ tile }) => {
    failed.push(tile);
  });
  return baseMap.data.subscribe(() => {
    for (const tile of failed) tile.load();
    failed = [];
  });
}

/** Keeps the map's offline layers in step with the server's datasets and the user's switches. */
export function addOfflineMap(map: OlMap): () => void {
  const drawn = new Map<string, { layer: TileLayer<XYZ>; stop(): void }>();

  function add(wanted: OfflineLayer): void {
    const { id, zIndex } = wanted;
    const layer = new TileLayer<XYZ>({ zIndex, className: zIndex < 2 ? "map-base" : "map-overlay" });
    update(layer, wanted);
    map.addLayer(layer);
    drawn.set(id, { layer, stop: retryFailures(layer.getSource() as XYZ) });
  }

  function keepOnly(wanted: OfflineLayer[]): void {
    for (const [id, { layer, stop }] of drawn) {
      if (wanted.some((other) => other.id === id)) continue;
      stop();
      map.removeLayer(layer);
      drawn.delete(id);
    }
  }

  const stopFollowing = followBaseMap();
  const stopDrawing = effect(() => {
    keepOnly(offlineLayers.value);
    for (const wanted of offlineLayers.value) {
      const known = drawn.get(wanted.id);
      if (known) update(known.layer, wanted);
      else add(wanted);
    }
  });
  return () => {
    stopFollowing();
    stopDrawing();
    keepOnly([]);
  };
}
