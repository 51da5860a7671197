// Versions for what is too costly to ask for after every entry. Each grows when its subject may have changed.
import { signal } from "@preact/signals";
import { buffer, createEmpty, type Extent, extendCoordinate, intersects } from "ol/extent";
import type { Schemas } from "../api/client";

type Board = Schemas["Board"];

/** Over half the widest sweep. */
const NEAR_DEG = 0.003;
const EVERYWHERE: Extent = [-180, -90, 180, 90];

/** In degrees. */
function extentOf({ coordinates }: Schemas["ShapeGeoJSON"]): Extent {
  const numbers = [coordinates].flat(4) as number[];
  const extent = createEmpty();
  for (let i = 0; i < numbers.length; i += 2) extendCoordinate(extent, numbers.slice(i, i + 2));
  return extent;
}

/** The items that differ, both as they were and as they are. */
function differing<Item>(had: Item[], now: Item[]): Item[] {
  return [...had.filter((item, place) => item !== now[place]), ...now.filter((item, place) => item !== had[place])];
}

/** Where coverage may differ between two boards, in degrees. A log entry, a team or a point does not alter it. */
function changedGround(had: Board | undefined, now: Board): Extent[] {
  if (!had || !now.redrawn || had.search.version !== now.search.version) return [EVERYWHERE];
  if (differing(had.objects, now.objects).some(({ geometry }) => geometry.type !== "Point")) return [EVERYWHERE];
  const worked = [...differing(had.sorties, now.sorties), ...differing(had.tracks, now.tracks)];
  const missions = [
    ...differing(had.missions, now.missions),
    ...now.missions.filter(({ code }) => worked.some(({ mission }) => mission === code)),
  ];
  return [...now.redrawn, ...missions.map(({ geometry }) => extentOf(geometry))];
}

/** Each board that came: its entries' actions, unknown if it came whole, and the ground that they changed. */
const history = signal<{ actions?: string[]; ground: Extent[] }[]>([]);

export function noteChanges(had: Board | undefined, now: Board): void {
  history.value = [...history.peek(), { actions: now.actions, ground: changedGround(had, now) }];
}

/** For coverage, anywhere or near a mission. */
export function groundVersion(near?: Board["missions"][number]): number {
  const reach = near ? buffer(extentOf(near.geometry), NEAR_DEG) : EVERYWHERE;
  return history.value.findLastIndex(({ ground }) => ground.some((changed) => intersects(changed, reach)));
}

/** For what only some of the journal's actions alter. */
export function versionOf(alters: (action: string) => boolean): number {
  return history.value.findLastIndex(({ actions }) => actions?.some(alters) ?? true);
}

/** For what any action may alter, but for those that begin so. */
export function versionIgnoring(...prefixes: string[]): number {
  return versionOf((action) => !prefixes.some((prefix) => action.startsWith(prefix)));
}
