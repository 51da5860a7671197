import { computed, signal } from "@preact/signals";
import { commonHeaders } from "../api/client";
import { randomKey } from "../api/idempotency";
import { readProblem } from "../api/problem";
import { Shelf } from "./shelf";

/** A POST to make. With `json` it is sent as JSON, and otherwise as a form. */
export interface Letter {
  url: string;
  /** What the user is shown of it. */
  label: string;
  json?: unknown;
  fields?: Record<string, string>;
  file?: File;
}

interface Item extends Letter {
  /** The Idempotency-Key of every attempt. */
  key: string;
  queuedAt: number;
  refusal?: string;
}

export interface Queued extends Item {
  place: IDBValidKey;
}

const RETRY_MS = 5000;
const BASE_TIMEOUT_MS = 20_000;
const SLOWEST_BYTES_PER_MS = 10;

function bodyOf({ json, fields = {}, file }: Letter): Blob | FormData {
  if (json !== undefined) return new Blob([JSON.stringify(json)], { type: "application/json" });
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  if (file) form.append("file", file);
  return form;
}

/** Returns the server's refusal, if any. Throws while it is unknown what became of the item. */
async function post(item: Item): Promise<string | undefined> {
  const reply = await fetch(item.url, {
    method: "POST",
    headers: { ...commonHeaders(), "Idempotency-Key": item.key },
    body: bodyOf(item),
    redirect: "error",
    signal: AbortSignal.timeout(BASE_TIMEOUT_MS + Math.ceil((item.file?.size ?? 0) / SLOWEST_BYTES_PER_MS)),
  });
  const text = await reply.text();
  if (reply.ok) {
    JSON.parse(text); // A Wi-Fi's sign-in page says 200 too.
    return undefined;
  }
  const problem = readProblem(reply.status, text);
  if (reply.status >= 500 || [401, 408, 429].includes(reply.status) || problem.code === "unreadable_request")
    throw problem;
  return problem.detail;
}

/** Sends requests in order, each until the server answers. One that it refuses is kept, and holds no other up. */
export class Outbox {
  readonly items = signal<Queued[]>([]);
  readonly waiting = computed(() => this.items.value.filter(({ refusal }) => !refusal).length);
  /** What the server has taken since the page opened. */
  readonly delivered = signal<Item[]>([]);
  private readonly shelf: Shelf<Item>;
  private sending = false;

  constructor(name: string) {
    this.shelf = new Shelf(`outbox.${name}`);
    const send = () => void this.send();
    addEventListener("online", send);
    document.addEventListener("visibilitychange", send);
    setInterval(send, RETRY_MS);
    send();
  }

  /** Resolves once the letter is on disk, and rejects if it cannot be. */
  async add(letter: Letter): Promise<void> {
    // A chosen file is only a reference, which may not outlive the page.
    const file =
      letter.file && new File([await letter.file.arrayBuffer()], letter.file.name, { type: letter.file.type });
    const item = { ...letter, file, key: randomKey(), queuedAt: Date.now() };
    const place = await this.shelf.put(item);
    this.items.value = [...this.items.value.filter(({ key }) => key !== item.key), { ...item, place }];
    void this.send();
  }

  async retry({ place, ...item }: Queued): Promise<void> {
    await this.shelf.put({ ...item, refusal: undefined }, place);
    await this.send();
  }

  async discard({ place, key }: Queued): Promise<void> {
    await this.shelf.remove(place);
    this.items.value = this.items.value.filter((item) => item.key !== key);
  }

  private async load(): Promise<Queued[]> {
    const items: Queued[] = [];
    for (const place of await this.shelf.keys()) {
      const item = await this.shelf.get(place); // Another tab may have sent it meanwhile.
      if (item) items.push({ ...item, place });
    }
    this.items.value = items;
    return items;
  }

  private async send(): Promise<void> {
    if (this.sending) return;
    this.sending = true;
    try {
      for (;;) {
        const next = (await this.load()).find(({ refusal }) => !refusal);
        if (!next) return;
        const { place, ...item } = next;
        const refusal = await post(item);
        await (refusal ? this.shelf.put({ ...item, refusal }, place) : this.shelf.remove(place));
        if (!refusal) this.delivered.value = [...this.delivered.value, { ...item, file: undefined }];
      }
    } catch {
      // The item is still first in line.
    } finally {
      this.sending = false;
    }
  }
}
