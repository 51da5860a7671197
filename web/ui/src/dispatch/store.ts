import { computed, signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { api, type Schemas, signedOut, unwrap } from "../api/client";
import { follow } from "../api/live";
import { createResource } from "../lib/resource";
import { stored } from "../lib/stored";
import type { Position } from "../map/coordinates";

export type Board = Schemas["DispatchBoard"];
export type Call = Board["calls"][number];
export type Mission = Board["missions"][number];
export type Vehicle = Board["vehicles"][number];
export type Transit = Board["transits"][number];
export type Alarm = Board["alarms"][number];

/** Waits for a click on the map; undefined if the user gives up. */
export type PickPosition = () => Promise<Position | undefined>;

// Positions change without a journal entry.
const POSITIONS_MS = 10_000;

/** The control rooms that admit the user. */
export const rooms = createResource(() => unwrap(api.GET("/dispatch/rooms")));

export const chosenRoom = stored("dispatch.room", "");

/** The code of the room on screen; empty while the user has none. */
export const room = computed(() => {
  const all = rooms.data.value ?? [];
  return (all.find(({ code }) => code === chosenRoom.value) ?? all[0])?.code ?? "";
});

/** The parameters of a route of the room: `api.GET("/dispatch/rooms/{room}/owed", inRoom())`. */
export const inRoom = () => ({ params: { path: { room: room.value } } });

/** The same, for a route with an `{id}`. */
export const onItem = (id: number) => ({ params: { path: { room: room.value, id } } });

/** How far the server's clock is ahead of this computer's. */
export const clockAheadMs = signal(0);

export const boardLoad = createResource(async () => {
  if (!room.value) return undefined;
  const loaded = await unwrap(api.GET("/dispatch/rooms/{room}/board", inRoom()));
  clockAheadMs.value = Date.parse(loaded.now) - Date.now();
  return loaded;
});

/** The room as it stands; undefined until it has loaded. */
export const board = computed(() =>
  boardLoad.data.value?.room.code === room.value ? boardLoad.data.value : undefined,
);

/** Loads the board again. It never rejects. */
export const refresh = boardLoad.refetch;

/** Awaits a change and then the board, which a refusal shows to be out of date too. */
export async function change<T>(call: Promise<{ data?: T }>): Promise<T> {
  try {
    return await unwrap(call);
  } finally {
    await refresh();
  }
}

/** Keeps `rooms` and `board` current while the component is shown. */
export function useRoom(): void {
  const code = room.value;
  const locked = signedOut.value;
  useEffect(() => void rooms.refetch(), [locked]);
  useEffect(() => {
    if (!code || locked) return;
    void refresh();
    const stop = follow(`/dispatch/rooms/${encodeURIComponent(code)}/events`, undefined, refresh);
    const timer = setInterval(refresh, POSITIONS_MS);
    return () => {
      stop();
      clearInterval(timer);
    };
  }, [code, locked]);
}
