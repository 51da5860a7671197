import { signal } from "@preact/signals";
import { useEffect, useId } from "preact/hooks";
import type { Position } from "../map/coordinates";

export type ToolName = "zone" | "line" | "point" | "restricted" | "edit" | "split" | "merge" | "fill" | "measure";

/** The tool in hand; with none, a click selects. */
export const tool = signal<ToolName>();

/** A panel's request for one click on the map. */
export const picking = signal<{ hint?: string; answer(position: Position | undefined): void }>();

/** Takes up a tool, or puts it down. Edit, split and merge begin with the selection, if it suits them. */
export function startTool(name: ToolName | undefined): void {
  picking.peek()?.answer(undefined);
  tool.value = name;
}

/** Waits for a click on the map; undefined if the user gives up. `text` suits any position field. */
export function pickPosition(hint?: string): Promise<(Position & { text: string }) | undefined> {
  startTool(undefined);
  return new Promise((resolve) => {
    picking.value = {
      hint,
      answer(position) {
        picking.value = undefined;
        resolve(position && { ...position, text: `${position.lat.toFixed(6)}, ${position.lon.toFixed(6)}` });
      },
    };
  });
}

/** The latest request to frame some GeoJSON geometries. */
export const framing = signal<unknown[]>();

/** Brings GeoJSON geometries, or a [west, south, east, north] box in degrees, into view. */
export function zoomTo(...geometries: unknown[]): void {
  framing.value = geometries
    .filter(Boolean)
    .map((shape) =>
      Array.isArray(shape) ? { type: "MultiPoint", coordinates: [shape.slice(0, 2), shape.slice(2, 4)] } : shape,
    );
}

/** Something that a panel shows on the map for a while: a gap, a dropped stretch, a preview. */
export interface OverlayFeature {
  /** GeoJSON. */
  geometry: unknown;
  label?: string;
  /** `#rrggbb`, blue by default. Red, orange and yellow are kept for the states of missions. */
  colour?: string;
  dashed?: boolean;
  labelOnRim?: boolean;
  /** Whether a polygon is tinted; it is by default. */
  filled?: boolean;
  /** Drawn heavier, such as the row under the pointer. */
  emphasis?: boolean;
  /** Takes the clicks on it, in place of the selection. */
  onClick?(): void;
}

export const overlays = signal<Record<string, OverlayFeature[]>>({});

/** Shows features under a key of the caller's, until called again with none. */
export function setOverlay(key: string, features: OverlayFeature[] | undefined): void {
  const { [key]: _, ...others } = overlays.peek();
  overlays.value = features ? { ...others, [key]: features } : others;
}

/** Shows features while the component is shown, making them again when `inputs` change. */
export function useOverlay(features: () => OverlayFeature[] | undefined, inputs: unknown[]): void {
  const key = useId();
  useEffect(() => {
    setOverlay(key, features());
    return () => setOverlay(key, undefined);
  }, inputs);
}

/** The groups of the layer list that are switched off: a state, a type of object, "swept", "gaps" or `day:gg/mm/aaaa`. */
export const hiddenGroups = signal<ReadonlySet<string>>(new Set());

export function showGroup(group: string, shown: boolean): void {
  const groups = new Set(hiddenGroups.peek());
  if (shown) groups.delete(group);
  else groups.add(group);
  hiddenGroups.value = groups;
}

export function resetMapState(): void {
  startTool(undefined);
  framing.value = undefined;
  overlays.value = {};
  hiddenGroups.value = new Set();
}
