import { codeName } from "../../dispatch/codes";
import { conditionName } from "../../dispatch/intake/meanings";
import { t } from "../../lib/i18n";
import type { Patient, Reply } from "../store";

export type Ambulance = Reply<"/hospital/sites/{site}/incoming">[number];

const LONGEST_BEFORE = 4000;

/** What the call says of the patient, a line for each thing that is known. */
export function findings({ place, condition, severity, notes }: Ambulance): string[] {
  return [
    place,
    conditionName(condition),
    severity === undefined ? "" : t(`Severity on scene: ${severity}`, `Gravità sul posto: ${severity}`),
    notes,
  ].filter((line): line is string => Boolean(line));
}

/** The start of a fresh triage. The field colour goes with it for reference only. */
export function arrivalOf(ambulance: Ambulance): Pick<Patient, "arrival" | "person"> {
  const { mission, call, vehicle, field_colour, patient, rescue } = ambulance;
  const person = rescue?.person ?? {};
  const before = [
    rescue?.exercise && t("EXERCISE", "ESERCITAZIONE"),
    !person.name && patient,
    rescue?.india,
    ...findings(ambulance),
  ];
  return {
    person,
    arrival: {
      mission,
      by: vehicle,
      number_118: String(call),
      field_colour: codeName(field_colour),
      before: before.filter(Boolean).join("\n").slice(0, LONGEST_BEFORE),
    },
  };
}
