import { computed, signal } from "@preact/signals";
import { api, type Schemas, unwrap } from "../../../api/client";
import { language, t } from "../../../lib/i18n";
import { sharedResource } from "../../sharedResource";
import { board, inSearch } from "../../store";
import { versionOf } from "../../versions";

export type Entry = Schemas["LogbookEntry"];
export type Tick = Schemas["LogbookTick"];

export const WRITTEN_KINDS = ["communication", "weather", "notice", "note"] as const;
export type WrittenKind = (typeof WRITTEN_KINDS)[number];

export function isWrittenKind(kind: string): kind is WrittenKind {
  return WRITTEN_KINDS.some((known) => known === kind);
}

export function kindLabel(kind: WrittenKind): string {
  return {
    communication: t("Communication", "Comunicazione"),
    weather: t("Weather", "Meteo"),
    notice: t("Notice", "Avviso"),
    note: t("Note", "Nota"),
  }[kind];
}

/** Set to have the cursor put in the text of the new entry. */
export const wantsCursor = signal(false);

const useSharedDuties = sharedResource(() => unwrap(api.GET("/searches/{id}/logbook/duties", inSearch())));

export function useDuties() {
  return useSharedDuties(`${versionOf((action) => action.startsWith("log."))} ${language.value}`);
}

/** The same for "sar 02" and "SAR2", as on the server. */
const keyOf = (typed: string) => typed.toUpperCase().replace(/(\p{L})[ _]?0*(\d)/gu, "$1$2");

export const knownCodes = computed(() => {
  const { teams = [], missions = [], objects = [] } = board.value ?? {};
  const names = [...teams, ...missions].map(({ code }) => code).concat(objects.map(({ name }) => name));
  return new Map(names.map((name) => [keyOf(name), name]));
});

/** The teams, missions and places that a text names. */
export function codesIn(text: string): string[] {
  const known = knownCodes.value;
  const words = [...text.matchAll(/([\p{L}\p{N}_]+)(?: \d+\b)?/gu)];
  return [...new Set(words.flatMap(([whole, word = ""]) => known.get(keyOf(whole)) ?? known.get(keyOf(word)) ?? []))];
}
