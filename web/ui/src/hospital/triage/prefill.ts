import { signal } from "@preact/signals";
import type { Patient } from "../store";

export type Prefill = Pick<Patient, "arrival" | "person">;

/** What the ambulance told of the next patient at the door. It answers no question of the triage. */
export const prefill = signal<Prefill | undefined>(undefined);
