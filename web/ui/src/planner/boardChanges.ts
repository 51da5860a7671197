import { createEmpty, type Extent, extendCoordinate } from "ol/extent";
import type { Schemas } from "../api/client";

type Board = Schemas["Board"];

/** A list in which nothing changed stays the same array, and an unchanged item the same object. */
function mergeList<Item>(had: Item[], changes: (Item | null)[]): Item[] {
  if (changes.length === had.length && changes.every((item) => item === null)) return had;
  return changes.map((item, place) => item ?? (had[place] as Item));
}

/** Makes a whole board of a reply, which may hold only what changed since the last one. */
export function mergeBoard(had: Board | undefined, reply: Board): Board {
  if (!had || reply.since === undefined) return reply;
  return {
    ...reply,
    objects: mergeList(had.objects, reply.objects),
    missions: mergeList(had.missions, reply.missions),
    teams: mergeList(had.teams, reply.teams),
    sorties: mergeList(had.sorties, reply.sorties),
    tracks: mergeList(had.tracks, reply.tracks),
  };
}

const EVERYWHERE: Extent = [-180, -90, 180, 90];

/** In degrees. */
export function extentOf({ coordinates }: Schemas["ShapeGeoJSON"]): Extent {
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
export function changedGround(had: Board | undefined, now: Board): Extent[] {
  if (!had || !now.redrawn || had.search.version !== now.search.version) return [EVERYWHERE];
  if (differing(had.objects, now.objects).some(({ geometry }) => geometry.type !== "Point")) return [EVERYWHERE];
  const worked = [...differing(had.sorties, now.sorties), ...differing(had.tracks, now.tracks)];
  const missions = [
    ...differing(had.missions, now.missions),
    ...now.missions.filter(({ code }) => worked.some(({ mission }) => mission === code)),
  ];
  return [...now.redrawn, ...missions.map(({ geometry }) => extentOf(geometry))];
}
