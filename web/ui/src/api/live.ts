import { computed, type Signal, signal } from "@preact/signals";
import { apiUrl, commonHeaders, refusal, signedOut } from "./client";

type LinkState = "connecting" | "live" | "lost";

// The server pings every 10 s; two missed pings mean that the link has died without closing.
const STALL_MS = 25_000;
const FIRST_RETRY_MS = 500;
const MAX_RETRY_MS = 5000;

const links = signal<Signal<LinkState>[]>([]);

/** The worst state among the open feeds, or undefined on a screen that has none. */
export const connection = computed(() =>
  (["lost", "connecting", "live"] as const).find((state) => links.value.some((link) => link.value === state)),
);

interface LiveEvent {
  /** "open" for each (re)connection, else the event's own name, "message" by default. */
  type: string;
  /** The latest journal number seen. */
  seq: number;
  data: string;
}

/** Yields the fields of each server-sent event. `EventSource` would hide the status of a refusal. */
async function* readEvents(body: ReadableStream<Uint8Array>): AsyncGenerator<Record<string, string>> {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let pending = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const blocks = (pending + decoder.decode(chunk.value, { stream: true })).split("\n\n");
    pending = blocks.pop() ?? "";
    for (const block of blocks) {
      yield Object.fromEntries(Array.from(block.matchAll(/^(\w+): ?(.*)$/gm), ([, name, value]) => [name, value]));
    }
  }
}

/** Follows a journal from entry `after`, reconnecting until the returned function is called. */
export function follow(path: string, after: number | undefined, onEvent: (event: LiveEvent) => void): () => void {
  const state = signal<LinkState>("connecting");
  let seq = after;
  let attempt = new AbortController();
  let retryMs = FIRST_RETRY_MS;
  let timer: number | undefined;
  let stopped = false;

  const drop = () => attempt.abort();
  function schedule(task: () => void, ms: number): void {
    clearTimeout(timer);
    if (!stopped) timer = setTimeout(task, ms);
  }

  async function listen(): Promise<void> {
    const reply = await fetch(apiUrl(seq === undefined ? path : `${path}?after=${seq}`), {
      headers: { ...commonHeaders(), Accept: "text/event-stream" },
      cache: "no-store",
      signal: attempt.signal,
    });
    if (!reply.ok || !reply.body) throw refusal(reply.status, await reply.text());
    state.value = "live";
    onEvent({ type: "open", seq: seq ?? 0, data: "" });
    for await (const { id, event = "message", data } of readEvents(reply.body)) {
      retryMs = FIRST_RETRY_MS;
      schedule(drop, STALL_MS);
      if (id) seq = Number(id);
      if (event !== "ping" && data !== undefined) onEvent({ type: event, seq: seq ?? 0, data });
    }
  }

  async function connect(): Promise<void> {
    attempt = new AbortController();
    schedule(drop, STALL_MS);
    try {
      if (signedOut.peek()) throw new Error("signed out");
      await listen();
      // The server ends a stream now and then, to check the caller's rights again: that is no alarm.
      state.value = "connecting";
    } catch {
      state.value = "lost";
    }
    schedule(connect, retryMs);
    retryMs = Math.min(retryMs * 2, MAX_RETRY_MS);
  }

  links.value = [...links.peek(), state];
  addEventListener("offline", drop);
  void connect();
  return () => {
    stopped = true;
    clearTimeout(timer);
    drop();
    removeEventListener("offline", drop);
    links.value = links.peek().filter((link) => link !== state);
  };
}
