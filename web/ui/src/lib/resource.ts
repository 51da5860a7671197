import { batch, type ReadonlySignal, signal } from "@preact/signals";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { signedOut } from "../api/client";

export interface Resource<T> {
  /** The last good reply; it stays through a failed refetch. */
  data: ReadonlySignal<T | undefined>;
  error: ReadonlySignal<unknown>;
  /** Resolves once a load begun after this call has ended. It never rejects. */
  refetch(): Promise<void>;
}

/** Loads one at a time, so replies cannot overtake each other; calls made meanwhile share the next load. */
export function createResource<T>(load: () => Promise<T>, initial?: T): Resource<T> {
  const data = signal(initial);
  const error = signal<unknown>();
  let running = Promise.resolve();
  let waiting: Promise<void> | undefined;

  async function run(): Promise<void> {
    waiting = undefined;
    try {
      const value = await load();
      batch(() => {
        data.value = value;
        error.value = undefined;
      });
    } catch (cause) {
      error.value = cause;
    }
  }

  function refetch(): Promise<void> {
    waiting ??= running.then(run);
    running = waiting;
    return waiting;
  }
  return { data, error, refetch };
}

/**
 * Loads for a component. A change of `subject` starts afresh and ignores replies about the old one;
 * a change of `version`, such as a journal number, refetches while the old data stays on screen.
 */
export function useResource<T>(load: () => Promise<T>, subject: unknown[] = [], version?: unknown): Resource<T> {
  const latest = useRef(load);
  latest.current = load;
  const resource = useMemo(() => createResource(() => latest.current()), subject);
  const locked = signedOut.value;
  useEffect(() => {
    if (!locked || resource.data.peek() === undefined) void resource.refetch();
  }, [resource, version, locked]);
  return resource;
}

/** Makes a load wait four times as long as the last one took, so that a costly one leaves the server to others. */
export function paced<T>(load: () => Promise<T>): () => Promise<T> {
  let readyAt = 0;
  return async () => {
    await new Promise((resolve) => setTimeout(resolve, readyAt - performance.now()));
    const began = performance.now();
    const value = await load();
    readyAt = performance.now() + 4 * (performance.now() - began);
    return value;
  };
}
