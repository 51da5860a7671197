import { signal } from "@preact/signals";
import createClient from "openapi-fetch";
import { language } from "../lib/i18n";
import { keyFor, settle } from "./idempotency";
import { type Problem, readProblem, unreachable } from "./problem";
import type { components, paths } from "./schema";

export type Schemas = components["schemas"];

const TIMEOUT_MS = 60_000;

/** Raised by any 401. Sign-in then opens above the screen, which keeps its state, and lowers it again. */
export const signedOut = signal(false);

/** The absolute address of a route, for links and downloads: `apiUrl("/searches/7/archive.zip")`. */
export function apiUrl(path: string): string {
  return new URL("api/v1", document.baseURI).href + path;
}

export function commonHeaders(): Record<string, string> {
  return { "Accept-Language": language.peek(), "X-Requested-With": "battuta" };
}

export function refusal(status: number, body: string): Problem {
  if (status === 401) signedOut.value = true;
  return readProblem(status, body);
}

async function exchange(request: Request): Promise<Response> {
  try {
    const reply = await fetch(request, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    // A link that drops in the middle of the body must count as no reply.
    await reply.clone().arrayBuffer();
    return reply;
  } catch {
    throw unreachable();
  }
}

async function send(request: Request): Promise<Response> {
  for (const [name, value] of Object.entries(commonHeaders())) request.headers.set(name, value);
  const keyed = request.method === "POST" && !request.headers.has("Idempotency-Key");
  const fingerprint = keyed ? `${request.url} ${await request.clone().text()}` : undefined;
  if (fingerprint) request.headers.set("Idempotency-Key", keyFor(fingerprint));
  const reply = await exchange(request);
  if (fingerprint) settle(fingerprint, reply.status);
  if (!reply.ok) throw refusal(reply.status, await reply.text());
  return reply;
}

/** The typed API. Every failure is thrown as a `Problem`. */
export const api = createClient<paths>({ baseUrl: apiUrl(""), fetch: send });

/** The body of a reply: `await unwrap(api.GET("/searches"))`. */
export async function unwrap<T>(call: Promise<{ data?: T }>): Promise<T> {
  return (await call).data as T;
}
