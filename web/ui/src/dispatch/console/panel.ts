import { signal } from "@preact/signals";
import { href, navigate } from "../../lib/router";
import type { Position } from "../../map/coordinates";
import type { Call, PickPosition } from "../store";

export type Selection = { kind: "call" | "mission"; id: number } | { kind: "vehicle"; code: string };

/** What the side panel shows. It covers the form of a call without discarding it. */
export const selected = signal<Selection>();

/** The call being taken, or corrected. */
export const form = signal<{ call?: Call }>();

/** Set while the map waits for a click, and answers whoever asked. */
export const picking = signal<(position?: Position) => void>();

export function select(selection?: Selection): void {
  selected.value = selection;
}

/** Opens the form, or returns to the one left open. */
export function openForm(call?: Call): void {
  form.value ??= { call };
  select();
}

export function closeForm(saved?: Call): void {
  picking.value?.();
  form.value = undefined;
  select(saved && { kind: "call", id: saved.id });
}

export const pickPosition: PickPosition = () =>
  new Promise((resolve) => {
    picking.value?.();
    navigate(href("dispatch"));
    picking.value = (position) => {
      picking.value = undefined;
      resolve(position);
    };
  });
