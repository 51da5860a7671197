import { now } from "../../lib/clock";
import { t } from "../../lib/i18n";
import { plan, type Reply, say } from "../store";

export const patientRoute = "/hospital/sites/{site}/events/{event}/patients/{patient}";

export type Sheet = Reply<typeof patientRoute>;
export type Request = Sheet["requests"][number];
export type Operation = Sheet["operations"][number];

export const minutesSince = (at: string) => Math.max(0, Math.floor((now.value - Date.parse(at)) / 60_000));

export function areaName(key: string): string {
  const area = plan.value?.areas.find((each) => each.key === key);
  return area ? say(area.name) : key;
}

export const wardName = (key?: string) =>
  plan.value?.wards.find((ward) => ward.key === key)?.name ?? key ?? t("Any ward", "Qualsiasi reparto");

export const theatreName = (key?: string) => plan.value?.theatres.find((theatre) => theatre.key === key)?.name ?? "";

export const isDeath = (outcome?: string) => outcome === "death" || outcome === "dead_on_arrival";

export function outcomeName(outcome: string): string {
  const names: Record<string, string> = {
    ward: t("Admitted", "Ricovero"),
    transfer: t("Transfer", "Trasferimento"),
    discharge: t("Discharge", "Dimissione"),
    death: t("Death", "Decesso"),
    dead_on_arrival: t("Dead on arrival", "Giunto cadavere"),
    none: t("No outcome (taken back)", "Nessun esito (annullato)"),
  };
  return names[outcome] ?? outcome;
}

export const requestNames = (): Record<Request["kind"], string> => ({
  xray: t("X-ray", "Radiografia"),
  ct: t("CT", "TC"),
  ultrasound: t("Ultrasound", "Ecografia"),
  blood: t("Blood", "Sangue"),
  consultation: t("Consultation", "Consulenza"),
});
