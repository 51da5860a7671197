import { signal } from "@preact/signals";
import { t } from "../../lib/i18n";
import { href, navigate } from "../../lib/router";
import { toast } from "../../lib/toast";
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
  if (call && form.value && form.value.call?.id !== call.id)
    toast(t("First save or cancel this form.", "Prima salva o annulla questa scheda."));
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
