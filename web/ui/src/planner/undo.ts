import { signal } from "@preact/signals";
import { Problem } from "../api/problem";
import { t } from "../lib/i18n";
import { dismissToast, toast } from "../lib/toast";

interface Change {
  label: string;
  revert(): Promise<unknown>;
  toastId?: number;
}

const MAX_CHANGES = 50;

/** This browser's changes to the open search, the latest last. */
export const undoStack = signal<Change[]>([]);
let reverting = false;

function forget(change: Change): void {
  undoStack.value = undoStack.peek().filter((other) => other !== change);
  if (change.toastId) dismissToast(change.toastId);
}

async function undo(change: Change | undefined): Promise<void> {
  if (!change || reverting || !undoStack.peek().includes(change)) return;
  reverting = true;
  try {
    await change.revert();
    forget(change);
    toast(t(`Undone: ${change.label}`, `Annullato: ${change.label}`));
  } catch (error) {
    // A refusal is final and must not block older changes; a dropped link can be tried again.
    if (error instanceof Problem && error.status > 401 && error.status < 500) forget(change);
    throw error;
  } finally {
    reverting = false;
  }
}

/** Announces a change, such as "Z3 created", and lets the toast or Ctrl+Z take it back. */
export function pushUndo(label: string, revert: () => Promise<unknown>): void {
  const change: Change = { label, revert };
  const previous = undoStack.peek().at(-1)?.toastId;
  if (previous) dismissToast(previous);
  undoStack.value = [...undoStack.peek(), change].slice(-MAX_CHANGES);
  change.toastId = toast(label, { undo: () => undo(change) });
}

export function undoLast(): Promise<void> {
  return undo(undoStack.peek().at(-1));
}

export function clearUndo(): void {
  for (const change of undoStack.peek()) forget(change);
}
