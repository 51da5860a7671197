import { signal } from "@preact/signals";
import { api, type Schemas, unwrap } from "../../../api/client";
import { upload } from "../../../api/upload";
import { t } from "../../../lib/i18n";
import { toast } from "../../../lib/toast";
import { inSearch, refresh, searchId, selection, zoomTo } from "../../store";
import { type Owner, ownerOf } from "./changes";
import { ownerOn } from "./OwnerFields";

export type Receipt = Schemas["RecordingReceipt"];

/** A shape in a file that could become a mission. A problem rules it out; a doubt does not. */
export type Plan = Schemas["ImportingCandidate"];
type Plans = Schemas["ImportingOffer"];

/** A file on its way in. Nothing of it is stored until the operator confirms. */
export interface Arrival {
  key: number;
  file: File;
  /** Read only as planned missions. */
  planOnly: boolean;
  /** From 0 to 1 while the server has it. */
  progress?: number;
  error?: unknown;
  receipt?: Receipt;
  plans?: Plans;
  chosen: Plan[];
  /** Absent where the file's tracks name different owners, and each goes to its own. */
  owner?: Owner;
  rollover?: boolean;
  walkedByDay?: boolean;
  routesWalked?: boolean;
}

const ROLLOVER_S = 1024 * 7 * 24 * 3600;

export const arrivals = signal<Arrival[]>([]);
let lastKey = 0;
// Files go one at a time: the link in the field is thin, and the server reads each whole.
let queue = Promise.resolve();

const find = (key: number) => arrivals.peek().find((arrival) => arrival.key === key);

export function update(key: number, changes: Partial<Arrival>): void {
  arrivals.value = arrivals.peek().map((arrival) => (arrival.key === key ? { ...arrival, ...changes } : arrival));
}

export function discard(key: number): void {
  arrivals.value = arrivals.peek().filter((arrival) => arrival.key !== key);
}

export function shapesOf({ receipt, plans, routesWalked }: Arrival): unknown[] {
  const planned = routesWalked ? [] : (plans?.missions ?? []);
  return [...(receipt?.tracks ?? []).map(({ sketch }) => sketch), ...planned.map(({ geometry }) => geometry)];
}

export function hasRecordings({ receipt }: Arrival): boolean {
  return receipt !== undefined && (receipt.waypoints > 0 || receipt.tracks.some(({ duplicate }) => !duplicate));
}

export function isReady(arrival: Arrival): boolean {
  return hasRecordings(arrival) || arrival.chosen.length > 0;
}

function send<T>(route: string, arrival: Arrival, fields: Record<string, string | undefined> = {}): Promise<T> {
  const path = `/searches/${searchId.peek()}/${route}`;
  return upload<T>(path, { ...fields, file: arrival.file }, (progress) => update(arrival.key, { progress }));
}

function offers({ rollover, walkedByDay, routesWalked }: Arrival) {
  return {
    shift_s: rollover ? `${ROLLOVER_S}` : undefined,
    walked_by_day: walkedByDay ? "true" : undefined,
    routes_walked: routesWalked ? "true" : undefined,
  };
}

/** By the names first, then by where the track lies, then by the selected mission. */
function guessOwner({ tracks }: Receipt): Owner | undefined {
  const fresh = tracks.filter(({ duplicate }) => !duplicate);
  if (new Set(fresh.map((track) => JSON.stringify(ownerOf(track)))).size > 1) return undefined;
  // The preview does not say whose waypoints are when they come alone: the server goes by the file's name.
  if (!fresh[0]) return undefined;
  if (fresh[0].team) return ownerOf(fresh[0]);
  const selected = selection.peek();
  const suggested = fresh.find((track) => track.suggested?.mission)?.suggested;
  return suggested ?? (selected?.kind === "mission" ? ownerOn(selected.name) : undefined) ?? {};
}

async function readPlans(arrival: Arrival, receipt?: Receipt): Promise<void> {
  const plans = await send<Plans>("missions/import", arrival);
  // Routes that come with a recording are mostly leftovers on the device, and its points are waypoints already.
  const likely = (plan: Plan) => !receipt || (receipt.tracks.length === 0 && plan.geometry?.type !== "Point");
  update(arrival.key, { plans, chosen: plans.missions.filter((plan) => !plan.problem && !plan.doubt && likely(plan)) });
}

async function read(arrival: Arrival): Promise<void> {
  if (arrival.planOnly) return readPlans(arrival);
  const receipt = await send<Receipt>("tracks/preview", arrival, offers(arrival));
  update(arrival.key, { receipt, owner: find(arrival.key)?.owner ?? guessOwner(receipt) });
  if (receipt.plans > 0 && !arrival.plans) await readPlans(arrival, receipt);
}

async function attempt(key: number, work: (arrival: Arrival) => Promise<void>): Promise<void> {
  const arrival = find(key);
  if (!arrival) return;
  update(key, { progress: 0, error: undefined });
  await work(arrival).catch((error: unknown) => update(key, { error }));
  update(key, { progress: undefined });
}

/** Asks the server what it makes of a file, again if the operator's word on it has changed. */
export function preview(key: number, changes: Partial<Arrival> = {}): void {
  update(key, { ...changes, progress: 0 });
  queue = queue.then(async () => {
    await attempt(key, read);
    zoomTo(...arrivals.peek().flatMap(shapesOf));
  });
}

export function receive(files: File[], planOnly = false): void {
  for (const file of files) {
    const arrival = { key: ++lastKey, file, planOnly: planOnly || /\.(geo)?json$/i.test(file.name), chosen: [] };
    arrivals.value = [...arrivals.peek(), arrival];
    preview(arrival.key);
  }
}

function draftOf({ name, description, descrizione_l, geometry }: Plan): Schemas["MissionDraft"][] {
  return geometry ? [{ geometry, description: description || name, descrizione_l }] : [];
}

async function store(arrival: Arrival, added: string[]): Promise<void> {
  if (hasRecordings(arrival)) {
    const owner = arrival.owner && { ...arrival.owner, ignore_names: "true" };
    const { tracks, waypoints } = await send<Receipt>("tracks", arrival, { ...owner, ...offers(arrival) });
    added.push(...tracks.filter(({ duplicate }) => !duplicate).map(({ name }) => name));
    if (waypoints > 0) added.push(`${waypoints} waypoint`);
    // If its missions are refused, a second try must not send the tracks again.
    update(arrival.key, { receipt: undefined, planOnly: true });
  }
  if (arrival.chosen.length > 0) {
    const body = { missions: arrival.chosen.flatMap(draftOf) };
    const { missions } = await unwrap(api.POST("/searches/{id}/missions/batch", { ...inSearch(), body }));
    added.push(...missions.map(({ code }) => code));
  }
  discard(arrival.key);
}

/** Stores every file that is ready. One that is refused stays in the list, with the cause. */
export async function confirmAll(): Promise<void> {
  const added: string[] = [];
  for (const { key } of arrivals.peek().filter(isReady)) await attempt(key, (arrival) => store(arrival, added));
  await refresh();
  const names = added.length > 6 ? `${added.slice(0, 6).join(", ")}… (${added.length})` : added.join(", ");
  if (names) toast(t(`Added: ${names}`, `Aggiunto: ${names}`));
  else if (arrivals.peek().length === 0)
    toast(t("Nothing new: it was all here already", "Niente di nuovo: era già tutto presente"));
}
