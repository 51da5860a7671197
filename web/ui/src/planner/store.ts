import { batch, computed, signal } from "@preact/signals";
import { isStaff } from "../account/session";
import { api, type Schemas, unwrap } from "../api/client";
import { follow } from "../api/live";
import { t } from "../lib/i18n";
import { createResource, type Resource } from "../lib/resource";
import { mergeBoard } from "./boardChanges";
import { clearSituation, takeSituation } from "./live/situation";
import { resetMapState } from "./mapState";
import { clearUndo } from "./undo";
import { noteChanges } from "./versions";

export { pickPosition, startTool, useOverlay, zoomTo } from "./mapState";
export { pushUndo } from "./undo";

const loadBoard = (id: string, since?: string) =>
  unwrap(api.GET("/searches/{id}/board", { params: { path: { id }, query: { since } } }));
const loadDatasheets = () => unwrap(api.GET("/datasheets"));

export type Board = Awaited<ReturnType<typeof loadBoard>>;
export type Mission = Board["missions"][number];
export type SearchObject = Board["objects"][number];
export type Team = Board["teams"][number];
export type Track = Board["tracks"][number];
export type Sheet = Schemas["DatasheetsSheet"];

/** Names one thing on the map: a mission by its code, an object or a track by its name. */
export interface Reference {
  kind: "mission" | "object" | "track";
  name: string;
}

const RETRY_MS = 3000;
/** Screens answer an entry at random within this time, so that fifty of them do not all ask at once. */
const SPREAD_MS = 400;

export const searchId = signal("");
/** The open search as the server last told it, withdrawn things included. Panels are shown only once it is loaded. */
export const board = signal<Board>();
export const datasheets = signal<Awaited<ReturnType<typeof loadDatasheets>>>();
export const selection = signal<Reference>();
/** What the pointer is over, on the map or in a list. */
export const hovered = signal<Reference>();
export const canEdit = computed(() => isStaff() && board.value?.search.status !== "closed");

let opened: Resource<Board> | undefined;

export function select(reference: Reference | undefined): void {
  selection.value = reference && { kind: reference.kind, name: reference.name };
}

/** Fetches the board now. Await it after a change, to go on with the result in view. */
export async function refresh(): Promise<void> {
  await opened?.refetch();
}

/** The options of a call on the open search: `api.POST("/searches/{id}/teams", { ...inSearch(), body })`. */
export function inSearch<Path extends object = object>(path?: Path) {
  return { params: { path: { id: searchId.peek(), ...(path as Path) } } };
}

export function labelOf(label: Sheet["label"]): string {
  return t(label.en, label.it);
}

export function stateLabel(state: string): string {
  const labels: Record<string, string> = {
    DA_BATTERE: t("To search", "Da battere"),
    IN_BATTUTA: t("Being searched", "In battuta"),
    BATTUTA: t("Searched", "Battuta"),
  };
  return labels[state] ?? state;
}

export function sheetOf(type: string): Sheet | undefined {
  return datasheets.value?.sheets.find((sheet) => sheet.type === type);
}

export function missionSheet({ code, state }: Pick<Mission, "code" | "state">): Sheet | undefined {
  const layer = { Z: "zones", L: "lines", P: "points" }[code.charAt(0)];
  return datasheets.value?.sheets.find((sheet) => sheet.layer === layer && sheet.state === state);
}

/** Makes a search the open one, and keeps its board up to date until `close`. */
export function openSearch(id: string): Resource<Board> & { close(): void } {
  const resource: Resource<Board> = createResource(async () => {
    const had = resource.data.peek();
    const [reply, sheets] = await Promise.all([loadBoard(id, had?.version), datasheets.peek() ?? loadDatasheets()]);
    datasheets.value = sheets;
    return reply.version === had?.version ? had : mergeBoard(had, reply);
  });
  opened = resource;
  batch(() => {
    searchId.value = id;
    board.value = selection.value = hovered.value = undefined;
    resetMapState();
    clearSituation();
    clearUndo();
  });

  const stopCopying = resource.data.subscribe((loaded) =>
    batch(() => {
      if (loaded) noteChanges(board.peek(), loaded);
      board.value = loaded;
    }),
  );
  let announced = 0;
  let catchingUp: number | undefined;
  function catchUp(): void {
    catchingUp = undefined;
    if (announced !== resource.data.peek()?.seq) void resource.refetch();
  }
  const stopFollowing = follow(`/searches/${encodeURIComponent(id)}/events`, undefined, ({ type, seq, data }) => {
    if (type === "live") takeSituation(data);
    else if (type === "open") void resource.refetch();
    else {
      announced = seq;
      catchingUp ??= setTimeout(catchUp, Math.random() * SPREAD_MS);
    }
  });
  // The event that a failed fetch answered does not come again.
  const retry = setInterval(() => resource.error.peek() && resource.data.peek() && resource.refetch(), RETRY_MS);
  void resource.refetch();

  function close(): void {
    stopCopying();
    stopFollowing();
    clearTimeout(catchingUp);
    clearInterval(retry);
    clearUndo();
  }
  return { ...resource, close };
}
