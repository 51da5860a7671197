import { signal } from "@preact/signals";
import { useRef } from "preact/hooks";
import { itemAt } from "../items";
import { board, select, zoomTo } from "../store";

/** The id of the section on show. */
export const section = signal("missions");

/** The journal's number as of when a section was last on show, so that one kept behind the others asks for nothing. */
export function useSeqWhileShown(id: string): number | undefined {
  const seq = useRef(board.peek()?.seq);
  if (section.value === id) seq.current = board.value?.seq;
  return seq.current;
}

/** What is being filled in for the panel's sake, which the next step and other sections may also begin. */
export const placeDraft = signal<{ type: string; name?: string; centre?: string }>();
export const assigning = signal<string>();
export const formingTeam = signal(false);
/** The name of the area whose proposed missions are on show. */
export const zoning = signal<string>();

export function addPlace(type: string, centre?: string): void {
  select(undefined);
  placeDraft.value = { type, centre };
  section.value = "places";
}

export function proposeMissions(area: string): void {
  select(undefined);
  zoning.value = area;
  section.value = "missions";
}

export function openMission(code: string): void {
  select({ kind: "mission", name: code });
  zoomTo(itemAt({ kind: "mission", name: code })?.geometry);
}

export function resetNavigation(): void {
  section.value = "missions";
  placeDraft.value = assigning.value = zoning.value = undefined;
  formingTeam.value = false;
}
