import { effect } from "@preact/signals";
import { buffer, type Extent, getWidth, intersects } from "ol/extent";
import MVT from "ol/format/MVT";
import { transformExtent } from "ol/proj";
import VectorTileSource from "ol/source/VectorTile";
import type { TileCoord } from "ol/tilecoord";
import { createXYZ } from "ol/tilegrid";
import { apiUrl } from "../../api/client";
import { board, searchId } from "../store";

export const LAYERS = "swept,gaps,line_gaps,tracks";
export const DETAIL_ZOOM = 18;
const RETRY_MS = 5000;
/** Twice the margin that the server leaves round a tile, as a share of its side. */
const MARGIN = 1 / 16;

/** The open search's tiles. After a change, only those that it touched are fetched again. */
export function followTiles(): { source: VectorTileSource; stop(): void } {
  const tileGrid = createXYZ({ maxZoom: DETAIL_ZOOM, tileSize: 512 });
  const source = new VectorTileSource({ format: new MVT(), tileGrid, transition: 0 });
  const route = `/searches/${searchId.peek()}/tiles`;
  const current = new Map<string, { url: string; reach: Extent }>();
  let version: string | undefined;
  let edition = 0;
  let retry: number | undefined;

  function urlOf(coord: TileCoord): string {
    const address = coord.join("/");
    let tile = current.get(address);
    if (!tile) {
      const extent = tileGrid.getTileCoordExtent(coord);
      const url = apiUrl(`${route}/${address}.mvt?layers=${LAYERS}&v=${edition}`);
      tile = { url, reach: buffer(extent, getWidth(extent) * MARGIN) };
      current.set(address, tile);
    }
    return tile.url;
  }

  // Under a new address the old tiles stay on screen until their replacements arrive.
  function outdate(boxes?: number[][]): void {
    const extents = boxes?.map((box) => transformExtent(box, "EPSG:4326", "EPSG:3857"));
    const touched = [...current].filter(([, { reach }]) => extents?.some((box) => intersects(box, reach)) ?? true);
    for (const [address] of touched) current.delete(address);
    if (touched.length > 0 || !boxes) source.setTileUrlFunction(urlOf, `${++edition}`);
  }

  source.on("tileloaderror", () => {
    retry ??= setTimeout(() => {
      retry = undefined;
      outdate();
    }, RETRY_MS);
  });
  const stopFollowing = effect(() => {
    const now = board.value;
    outdate(version !== undefined && now?.since === version ? now.redrawn : undefined);
    version = now?.version;
  });
  function stop(): void {
    stopFollowing();
    clearTimeout(retry);
  }
  return { source, stop };
}
