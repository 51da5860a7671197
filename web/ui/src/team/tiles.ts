import { signal } from "@preact/signals";
import { buffer, type Extent, getIntersection } from "ol/extent";
import GeoJSON from "ol/format/GeoJSON";
import type Geometry from "ol/geom/Geometry";
import { transformExtent } from "ol/proj";
import { createXYZ } from "ol/tilegrid";
import { Shelf } from "../offline/shelf";
import { type Brief, teamUrl } from "./brief";

const MOST_TILES = 400;
/** In map units: about 280 m in Italy. */
const MARGIN = 400;
const TIMEOUT_MS = 20_000;

const shelf = new Shelf<{ version: string; picture: Blob }>("team-tiles");
let fetching = false;

/** The share of the mission's map that is on the phone. */
export const mapKept = signal(0);

export const geometryOf = (shape: unknown): Geometry =>
  new GeoJSON().readGeometry(shape, { featureProjection: "EPSG:3857" }) as Geometry;
export const reachOf = ({ map }: Brief): Extent => transformExtent(map.bounds ?? [], "EPSG:4326", "EPSG:3857");

/** Gets the tile "z/x/y" from the phone, or else from the server. An outdated tile is better than none. */
export async function loadTile(name: string, version: string): Promise<{ picture: Blob; kept: boolean }> {
  const old = await shelf.get(name).catch(() => undefined);
  if (old?.version === version) return { picture: old.picture, kept: true };
  try {
    const reply = await fetch(teamUrl(`/basemap/tiles/topo/${name}.png`), { signal: AbortSignal.timeout(TIMEOUT_MS) });
    if (reply.headers.get("Content-Type") !== "image/png") throw new Error(`No tile ${name}`);
    const picture = await reply.blob();
    return { picture, kept: await shelf.put({ version, picture }, name).then(Boolean, () => false) };
  } catch (error) {
    if (old) return { picture: old.picture, kept: true };
    throw error;
  }
}

/** Whole zoom levels round the mission, as many as fit. The map enlarges the last. */
export function tilesOf(brief: Brief): { names: string[]; maxZoom: number } {
  const extent = getIntersection(buffer(geometryOf(brief.outline).getExtent(), MARGIN), reachOf(brief));
  const grid = createXYZ();
  const names: string[] = [];
  let maxZoom = brief.map.min_zoom;
  for (let zoom = maxZoom; zoom <= brief.map.max_zoom; zoom++) {
    const level: string[] = [];
    grid.forEachTileCoord(extent, zoom, (tile) => level.push(tile.join("/")));
    if (names.length > 0 && names.length + level.length > MOST_TILES) break;
    names.push(...level);
    maxZoom = zoom;
  }
  return { names, maxZoom };
}

/** Goes on from where the last call was cut short. */
export async function fetchAhead(brief: Brief): Promise<void> {
  if (fetching) return;
  fetching = true;
  const { names } = tilesOf(brief);
  let count = 0;
  for (const name of names) {
    const tile = await loadTile(name, brief.map.version).catch(() => undefined);
    if (!tile?.kept) break;
    mapKept.value = Math.max(mapKept.peek(), ++count / names.length);
  }
  mapKept.value = count / names.length;
  fetching = false;
}
