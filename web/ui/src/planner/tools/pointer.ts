import type OlMap from "ol/Map";
import type MapBrowserEvent from "ol/MapBrowserEvent";
import { unByKey } from "ol/Observable";
import { positionOf } from "../../map/coordinates";
import { toMap } from "../../map/geojson";
import { itemsUnder, touches } from "../map/hit";
import { trackAt } from "../map/tiles";
import { overlays, picking, tool } from "../mapState";
import { hovered, type Reference, select, selection } from "../store";

function overlayUnder({ map, coordinate }: MapBrowserEvent) {
  const all = Object.values(overlays.peek()).flat();
  return all.findLast(({ onClick, geometry }) => onClick && touches(map, toMap(geometry), coordinate));
}

/** Selects the smallest thing under the click; clicking again goes on to what lies beneath it. */
function selectAt({ map, coordinate, pixel }: MapBrowserEvent): void {
  const under = itemsUnder(map, coordinate);
  const track = trackAt(map, pixel);
  // A swept zone is full of tracks, and is what the click most often means.
  const stack: Reference[] = [...under, ...(track ? [{ kind: "track" as const, name: track }] : [])];
  const current = stack.findIndex(
    ({ kind, name }) => kind === selection.peek()?.kind && name === selection.peek()?.name,
  );
  select(stack[(current + 1) % stack.length]);
}

function click(event: MapBrowserEvent): void {
  if (tool.peek()) return;
  const request = picking.peek();
  const overlay = overlayUnder(event);
  if (request) request.answer(positionOf(event.coordinate));
  else if (overlay) overlay.onClick?.();
  else selectAt(event);
}

function move({ map, coordinate, dragging }: MapBrowserEvent): void {
  const idle = !tool.peek() && !picking.peek() && !dragging;
  const item = idle ? itemsUnder(map, coordinate)[0] : undefined;
  if (item?.name !== hovered.peek()?.name) hovered.value = item && { kind: item.kind, name: item.name };
  map.getViewport()?.classList.toggle("over-item", item !== undefined);
}

/** What the pointer does while no tool is in hand: hover, select, and answer `pickPosition`. */
export function addPointer(map: OlMap): () => void {
  const keys = [map.on("click", click), map.on("pointermove", move)];
  map.getViewport()?.addEventListener("pointerleave", () => {
    hovered.value = undefined;
  });
  return () => unByKey(keys);
}
