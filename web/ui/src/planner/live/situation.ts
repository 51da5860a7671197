import { batch, signal } from "@preact/signals";
import type { Schemas } from "../../api/client";
import { now } from "../../lib/clock";
import { formatDuration } from "../../lib/format";
import { t } from "../../lib/i18n";

type Situation = Schemas["LiveSituation"];
export type Position = Situation["positions"][number];
export type Alarm = Situation["alarms"][number];

/** After this many seconds a position is shown as old. */
export const STALE_S = 120;

export const positions = signal<ReadonlyMap<number, Position>>(new Map());
/** Those that nobody has acknowledged. */
export const alarms = signal<Alarm[]>([]);
// With no internet, a screen's clock may be far from the server's.
let serverAheadMs = 0;

/** Takes a "live" event, which holds the positions that changed and all the open alarms. */
export function takeSituation(data: string): void {
  const news: Situation = JSON.parse(data);
  serverAheadMs = Date.parse(news.now) - Date.now();
  batch(() => {
    positions.value = new Map([...positions.peek(), ...news.positions.map((p) => [p.tracker, p] as const)]);
    alarms.value = news.alarms;
  });
}

export function clearSituation(): void {
  positions.value = new Map();
  alarms.value = [];
}

export const ageSeconds = (at: string) => Math.max(0, Math.round((now.value + serverAheadMs - Date.parse(at)) / 1000));

export function ageAndBattery({ fix_at, battery }: Position): string {
  const seconds = fix_at ? ageSeconds(fix_at) : 0;
  const age = seconds < 60 ? `${seconds} s` : formatDuration(seconds);
  const when = fix_at ? t(`${age} ago`, `${age} fa`) : t("no position yet", "ancora nessuna posizione");
  return battery === undefined ? when : `${when} · ${t("battery", "batteria")} ${battery} %`;
}

export function placeOf({ lon, lat }: Pick<Position, "lon" | "lat">) {
  return lon === undefined || lat === undefined ? undefined : { type: "Point", coordinates: [lon, lat] };
}
