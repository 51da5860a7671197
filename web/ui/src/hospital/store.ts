import { computed, signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { hasRole } from "../account/session";
import { api, signedOut, unwrap } from "../api/client";
import { follow } from "../api/live";
import type { paths } from "../api/schema";
import { t } from "../lib/i18n";
import { createResource, type Resource, useResource } from "../lib/resource";
import { stored } from "../lib/stored";
import { resumed } from "../offline/memory";

/** What a GET route answers. */
export type Reply<Route extends keyof paths> = paths[Route] extends {
  get: { responses: { 200: { content: { "application/json": infer Body } } } };
}
  ? NonNullable<Body>
  : never;

export type Site = Reply<"/hospital/sites">[number];
export type HospitalEvent = Reply<"/hospital/sites/{site}/events">[number];
export type Plan = Reply<"/hospital/sites/{site}/events/{event}/plan">;
export type PatientMap = Reply<"/hospital/sites/{site}/events/{event}/patients">;
export type Patient = PatientMap["patients"][number];

export const clinicians = ["doctor", "nurse"];
export const staff = [...clinicians, "hospital_staff"];
export const everyone = [...staff, "relatives_desk"];

// The desk may not follow the journal, so it asks again.
const DESK_POLL_MS = 10_000;

/** A text of the plan, in the user's language. */
export const say = (text: { en: string; it: string }) => t(text.en, text.it);

/** What a triage tablet keeps, to open again with no link. It names no patient, and gives no colour. */
export interface Remembered {
  site: Site;
  event: HospitalEvent;
  plan: Plan;
  kits: Pick<Patient, "id" | "number" | "triaged_at">[];
  clockOffsetMs: number;
}

export const recalled = resumed<Remembered>("triage");

/** The hospitals that admit the user. */
export const sites = createResource(() => unwrap(api.GET("/hospital/sites")), recalled && [recalled.site]);

export const chosenSite = stored("hospital.site", "");

/** The code of the hospital on screen; empty while the user has none. */
export const site = computed(() => {
  const all = sites.data.value ?? [];
  return (all.find(({ code }) => code === chosenSite.value) ?? all[0])?.code ?? "";
});

/** The parameters of a route of the site: `api.GET("/hospital/sites/{site}/plan", inSite())`. */
export const inSite = () => ({ params: { path: { site: site.value } } });

export const eventsLoad = createResource(
  async () => {
    const code = site.value;
    return { code, list: code ? await unwrap(api.GET("/hospital/sites/{site}/events", inSite())) : [] };
  },
  recalled && { code: recalled.site.code, list: [recalled.event] },
);

/** The site's events, newest first; undefined until they have loaded. */
export const events = computed(() =>
  eventsLoad.data.value?.code === site.value ? eventsLoad.data.value.list : undefined,
);

/** An earlier event that the user has chosen; 0 follows the newest. */
export const chosenEvent = signal(0);

/** The event on screen, which may have ended. */
export const event = computed(() => events.value?.find(({ id }) => id === chosenEvent.value) ?? events.value?.[0]);

const eventId = computed(() => event.value?.id ?? 0);

/** The parameters of a route of the event, with any others of its path: `inEvent({ patient: id })`. */
export function inEvent<More extends object = object>(more?: More) {
  return { params: { path: { site: site.value, event: eventId.value, ...(more as More) } } };
}

/** The event's path, for `apiUrl`, `download` and `upload`. */
export const eventPath = () => `/hospital/sites/${encodeURIComponent(site.value)}/events/${eventId.value}`;

/** Grows with every change in the hospital: pass it to `useResource` as the version. */
export const changes = signal(0);

export const planLoad = createResource(async () => {
  const id = eventId.value;
  if (!id || !hasRole(...staff)) return { id };
  return { id, plan: await unwrap(api.GET("/hospital/sites/{site}/events/{event}/plan", inEvent())) };
}, recalled && { id: recalled.event.id, plan: recalled.plan });

/** The plan that the event runs under. The desk never has it. */
export const plan = computed(() => (planLoad.data.value?.id === eventId.value ? planLoad.data.value.plan : undefined));

let patientReaders = 0;

export const patientsLoad = createResource(async () => {
  const id = eventId.value;
  if (!id || patientReaders === 0 || !hasRole(...clinicians)) return { id };
  return { id, map: await unwrap(api.GET("/hospital/sites/{site}/events/{event}/patients", inEvent())) };
});

/** The patient map, while some screen calls `usePatients`. */
export const patients = computed(() =>
  patientsLoad.data.value?.id === eventId.value ? patientsLoad.data.value.map : undefined,
);

/** Keeps `patients` current while the component is shown. Each reading is logged, so nothing else loads them. */
export function usePatients(): PatientMap | undefined {
  useEffect(() => {
    patientReaders++;
    void patientsLoad.refetch();
    return () => {
      patientReaders--;
    };
  }, [eventId.value]);
  return patients.value;
}

/** Loads something of the event, and again at each change. */
export function useEventResource<T>(load: () => Promise<T>): Resource<T> {
  return useResource(load, [eventId.value], changes.value);
}

/** Loads again what is on screen. It never rejects. */
async function refresh(): Promise<void> {
  changes.value++;
  if (sites.error.peek()) await sites.refetch();
  await eventsLoad.refetch();
  await Promise.all([plan.value ? undefined : planLoad.refetch(), patientsLoad.refetch()]);
}

/** Awaits a change and then the screen's data, which a refusal shows to be out of date too. */
export async function change<T>(call: Promise<{ data?: T }>): Promise<T> {
  try {
    return await unwrap(call);
  } finally {
    await refresh();
  }
}

/** Keeps the signals above current while the component is shown. */
export function useSite(): void {
  const code = site.value;
  const locked = signedOut.value;
  useEffect(() => void sites.refetch(), [locked]);
  useEffect(() => void planLoad.refetch(), [eventId.value]);
  useEffect(() => {
    if (!code || locked) return;
    void refresh();
    if (hasRole(...staff)) return follow(`/hospital/sites/${encodeURIComponent(code)}/changes`, undefined, refresh);
    const timer = setInterval(refresh, DESK_POLL_MS);
    return () => clearInterval(timer);
  }, [code, locked]);
}
