// What a signed-in page needs to open again with no link. Unlike an outbox it holds copies only, so it may be dropped.
import { effect, signal } from "@preact/signals";
import { signedOut } from "../api/client";

const PREFIX = "battuta.memory.";
const LIFETIME_MS = 24 * 3_600_000;

/** Whether this page opened from memory, because the server did not answer. */
export const openedFromMemory = signal(false);

function names(): string[] {
  try {
    return Object.keys(localStorage).filter((name) => name.startsWith(PREFIX));
  } catch {
    return []; // Storage is refused, so there is nothing in it.
  }
}

function read<T>(name: string): { at: number; value: T } | undefined {
  try {
    return JSON.parse(localStorage.getItem(name) ?? "");
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: unknown): void {
  if (signedOut.peek()) return;
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify({ at: Date.now(), value }));
  } catch {
    // The page still works for as long as it stays open.
  }
}

export function remembered<T>(key: string): T | undefined {
  return read<T>(PREFIX + key)?.value;
}

/** A first value for a page that opened from memory. Any other waits for the server's. */
export function resumed<T>(key: string): T | undefined {
  return openedFromMemory.peek() ? remembered(key) : undefined;
}

export function forget(): void {
  for (const name of names()) localStorage.removeItem(name);
}

for (const name of names()) {
  if (Date.now() - (read(name)?.at ?? 0) > LIFETIME_MS) localStorage.removeItem(name);
}
effect(() => {
  if (signedOut.value) forget();
});
