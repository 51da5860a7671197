import { signal } from "@preact/signals";
import { resetMapState } from "../mapState";
import { hovered, select } from "../store";

/** The journal entry being replayed; undefined in the present. */
export const replayed = signal<number>();

export function startReplay(seq: number): void {
  resetMapState();
  select(undefined);
  hovered.value = undefined;
  replayed.value = seq;
}

export function endReplay(): void {
  replayed.value = undefined;
}
