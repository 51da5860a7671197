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

/** Whether coverage may differ between two boards. A log entry, a team or a point does not alter it. */
export function groundChanged(had: Board | undefined, now: Board): boolean {
  if (!had || now.redrawn === undefined || now.redrawn.length > 0) return true;
  return (
    had.search.version !== now.search.version ||
    (["missions", "sorties", "tracks"] as const).some((list) => had[list] !== now[list]) ||
    now.objects.some((object, place) => object !== had.objects[place] && object.geometry.type !== "Point")
  );
}
