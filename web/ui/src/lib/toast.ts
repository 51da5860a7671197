import { signal } from "@preact/signals";
import { describe } from "../api/problem";

interface Toast {
  id: number;
  text: string;
  tone: "info" | "danger";
  undo?: () => unknown;
}

const MAX_SHOWN = 3;
const SHORT_MS = 4000;
const LONG_MS = 10_000;

export const toasts = signal<Toast[]>([]);
let lastId = 0;

export function dismissToast(id: number): void {
  toasts.value = toasts.peek().filter((shown) => shown.id !== id);
}

/** Confirms what was just done, with a button to take it back if `undo` is given. Returns its id. */
export function toast(text: string, { tone = "info", undo }: Partial<Pick<Toast, "tone" | "undo">> = {}): number {
  const id = ++lastId;
  toasts.value = [...toasts.peek(), { id, text, tone, undo }].slice(-MAX_SHOWN);
  setTimeout(() => dismissToast(id), undo || tone === "danger" ? LONG_MS : SHORT_MS);
  return id;
}

/** Reports a failure that has no form to be shown in. */
export function toastError(error: unknown): void {
  toast(describe(error), { tone: "danger" });
}
