import { signal } from "@preact/signals";
import { apiUrl, commonHeaders, type Schemas } from "../api/client";
import { readProblem } from "../api/problem";
import { Outbox } from "../offline/outbox";
import { Shelf } from "../offline/shelf";

export type Brief = Schemas["TeampageBrief"];

const TIMEOUT_MS = 12_000;

// The token is in the fragment, which a browser sends nowhere.
export const token = encodeURIComponent(location.hash.slice(1)) || "none";
export const teamUrl = (path = "") => apiUrl(`/team/${token}${path}`);

export const known = signal<{ brief: Brief; at: string }>();
export const reachable = signal<boolean>();
/** Why the server no longer takes the link. */
export const ended = signal<string>();

// Apart, so that a long track never holds a find up. They also send what an earlier mission left.
export const reports = new Outbox("team-reports");
export const tracks = new Outbox("team-tracks");

const briefs = new Shelf<{ brief: Brief; at: string }>("team-briefs");

export async function recall(): Promise<void> {
  const kept = await briefs.get(token).catch(() => undefined);
  known.value ??= kept;
}

export async function refreshBrief(): Promise<void> {
  try {
    const reply = await fetch(teamUrl(), {
      headers: commonHeaders(),
      cache: "no-store",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const text = await reply.text();
    const problem = reply.ok ? undefined : readProblem(reply.status, text);
    if (problem && problem.code !== "no_such_team_page") throw problem;
    known.value = problem ? undefined : { brief: JSON.parse(text) as Brief, at: new Date().toISOString() };
    ended.value = problem?.detail;
    reachable.value = true;
  } catch {
    reachable.value = false;
    return;
  }
  await (known.value ? briefs.put(known.value, token) : briefs.remove(token)).catch(() => undefined);
}
