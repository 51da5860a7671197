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
