import type { Schemas } from "../../api/client";
import { t } from "../../lib/i18n";
import { optionsOf } from "../../lib/text";

type Details = Schemas["DispatchCallDetails"];

function options<Key extends string>(meanings: Record<Key, string>) {
  return optionsOf(meanings).map(({ value, label }) => ({ value, label: `${value} · ${label}` }));
}

export const placeKinds = () =>
  options<NonNullable<Details["place_kind"]>>({
    S: t("Street", "Strada"),
    P: t("Public premises", "Esercizio pubblico"),
    Y: t("Sport", "Impianto sportivo"),
    K: t("Home", "Casa"),
    L: t("Work", "Lavoro"),
    Q: t("School", "Scuola"),
    Z: t("Other", "Altro"),
  });

export const conditions = () =>
  options<NonNullable<Details["condition"]>>({
    C01: t("Trauma", "Traumatica"),
    C02: t("Heart and circulation", "Cardiocircolatoria"),
    C03: t("Breathing", "Respiratoria"),
    C04: t("Neurological", "Neurologica"),
    C05: t("Psychiatric", "Psichiatrica"),
    C06: t("Cancer", "Neoplastica"),
    C07: t("Poisoning", "Tossicologica"),
    C08: t("Metabolic", "Metabolica"),
    C09: t("Digestive", "Gastroenterologica"),
    C10: t("Urological", "Urologica"),
    C11: t("Eye", "Oculistica"),
    C12: t("Ear, nose and throat", "Otorinolaringoiatrica"),
    C13: t("Skin", "Dermatologica"),
    C14: t("Obstetric", "Ostetrica"),
    C15: t("Infectious", "Infettiva"),
    C19: t("Other", "Altra"),
    C20: t("Unknown", "Non identificata"),
  });

export const services = () =>
  [
    { value: "fire_service", label: t("I have alerted the fire service", "Ho allertato i vigili del fuoco") },
    { value: "police", label: t("I have alerted the police", "Ho allertato le forze dell'ordine") },
  ] as const;

export const placeKindName = (kind?: string) => placeKinds().find(({ value }) => value === kind)?.label;

export const conditionName = (code?: string) => conditions().find(({ value }) => value === code)?.label;
