import { computed, effect, useSignalEffect } from "@preact/signals";
import { session } from "../../account/session";
import { apiUrl } from "../../api/client";
import { randomKey } from "../../api/idempotency";
import { t } from "../../lib/i18n";
import { remember } from "../../offline/memory";
import { Outbox } from "../../offline/outbox";
import { useKeptPage } from "../../offline/useKeptPage";
import { type Colour, colourName } from "../colours";
import {
  event,
  eventPath,
  type Patient,
  patients,
  patientsLoad,
  plan,
  type Remembered,
  recalled,
  site,
  sites,
} from "../store";
import type { Observations } from "./evaluate";
import type { Prefill } from "./prefill";

/** Who is being triaged: with `patient` somebody already recorded. */
export interface Subject extends Partial<Prefill> {
  number: string;
  patient?: string;
}

export interface Decision extends Subject {
  method: string;
  observations: Observations;
  colour: Colour;
  note: string;
}

type Sent = Decision & { id: string; at: string };

type Known = Remembered["kits"][number] & Partial<Pick<Patient, "colour" | "person">>;

const user = computed(() => session.value?.username);

/** Each user has their own, so that what one left unsent waits for them. */
export const outbox = computed(() => new Outbox(`triage.${user.value}`));

// The latest triage decides a patient's colour, so times follow the server's clock, not the tablet's.
let clockOffsetMs = recalled?.clockOffsetMs ?? 0;
effect(() => {
  const now = patientsLoad.data.value?.map?.now;
  if (now) clockOffsetMs = Date.parse(now) - Date.now();
});

// A map loaded after a delivery knows better: the record may since have been merged or renumbered.
const deliveredAt = new Map<string, number>();
effect(() => {
  for (const { key } of user.value ? outbox.value.delivered.value : []) {
    if (!deliveredAt.has(key)) deliveredAt.set(key, Date.now() + clockOffsetMs);
  }
});

/** The server refuses what is sent under another user's sign-in, and it stays queued. */
const signed = (path: string) => apiUrl(`${eventPath()}${path}?by=${encodeURIComponent(`${user.value}`)}`);
const triagesUrl = () => signed("/triages");

/** As the server reads it, where 007 and 7 are one kit; undefined for what no kit has. */
export function kitNumber(typed: string): string | undefined {
  const code = typed.trim().toUpperCase().replace(/\s+/g, "_");
  if (!/^[\p{L}\p{N}][\p{L}\p{N}_.-]{0,39}$/u.test(code)) return undefined;
  return /^\d+$/.test(code) ? code.replace(/^0+(?=\d)/, "") : code;
}

/** The server's records, and this tablet's that it has not shown yet. */
function allRecords(): Known[] {
  const known = patients.value?.patients ?? (recalled?.event.id === event.value?.id ? recalled?.kits : []);
  const records = new Map<string, Known>(known?.map((patient) => [patient.id, patient]));
  const loadedAt = Date.parse(patients.value?.now ?? "") || 0;
  const recent = outbox.value.delivered.value.filter(({ key }) => (deliveredAt.get(key) ?? Infinity) > loadedAt);
  for (const { url, json, refusal } of [...recent, ...outbox.value.items.value]) {
    if (url !== triagesUrl() || refusal) continue;
    const { id: own, patient: id = own, at, colour, number, person = {} } = json as Sent;
    const record = records.get(id) ?? { id, number, person, colour, triaged_at: at };
    records.set(id, Date.parse(at) > Date.parse(record.triaged_at) ? { ...record, colour, triaged_at: at } : record);
  }
  return [...records.values()];
}

export const recordsOf = (number: string) => allRecords().filter((record) => record.number === number);

/** Keeps on the tablet what it needs to open again with no link, while the component is shown. */
export function useRememberedStation(): void {
  useKeptPage();
  useSignalEffect(() => {
    const here = sites.data.value?.find(({ code }) => code === site.value);
    if (!here || !event.value || !plan.value) return;
    remember("triage", {
      site: { code: here.code, name: here.name },
      event: { ...event.value, form: { kind: event.value.form.kind, nbcr: event.value.form.nbcr } },
      plan: plan.value,
      kits: allRecords().map(({ id, number, triaged_at }) => ({ id, number, triaged_at })),
      clockOffsetMs,
    } satisfies Remembered);
  });
}

/** Resolves, with the patient's ID, once the triage is on this tablet's disk. */
export async function record(decision: Decision): Promise<string> {
  const json: Sent = { ...decision, id: randomKey(), at: new Date(Date.now() + clockOffsetMs).toISOString() };
  await outbox.value.add({ url: triagesUrl(), label: `${decision.number} · ${colourName(decision.colour)}`, json });
  return decision.patient ?? json.id;
}

export function recordPhoto(patient: string, number: string, file: File): Promise<void> {
  const url = signed(`/patients/${patient}/photo`);
  return outbox.value.add({ url, label: `${number} · ${t("Photo", "Foto")}`, file });
}
