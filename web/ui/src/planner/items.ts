import { computed } from "@preact/signals";
import type Geometry from "ol/geom/Geometry";
import type { Schemas } from "../api/client";
import { formatDate, formatPercent } from "../lib/format";
import { t } from "../lib/i18n";
import { toMap } from "../map/geojson";
import { hiddenGroups } from "./mapState";
import {
  board,
  type Mission,
  missionSheet,
  type Reference,
  type SearchObject,
  type Sheet,
  sheetOf,
  type Track,
} from "./store";

export type GeoJson = Schemas["ShapeGeoJSON"];

/** A mission or an object, as the map draws and edits it. */
export interface Item extends Reference {
  kind: "mission" | "object";
  sheet: Sheet;
  version: number;
  geometry: GeoJson;
  /** The geometry in the map's projection. */
  shape: Geometry;
  /** The part to draw in the sheet's colour. Of a BATTUTA mission, it is only what the verdict vouches for. */
  coloured: Geometry | undefined;
  /** A line of the label, under the name and the state. */
  detail?: string;
}

/** NUMERO_BATTUTE, in words that cannot be taken for the state BATTUTA. */
export const sweepLabel = (count: number) => t(`Sweep ${count}`, `${count}ª volta`);

function detailOf({ state, teams, needs_review, covered, numero_battute }: Mission): string | undefined {
  if (needs_review) return t("To be reviewed", "Da rivedere");
  if (state === "IN_BATTUTA") return teams.join(", ");
  if (state === "BATTUTA") return covered > 0 ? formatPercent(covered) : undefined;
  return numero_battute > 1 ? sweepLabel(numero_battute) : undefined;
}

function missionItem(mission: Mission): Item[] {
  const { code, state, geometry, ground, version, withdrawn } = mission;
  const sheet = missionSheet(mission);
  if (withdrawn || !sheet) return [];
  const shape = toMap(geometry);
  const coloured = state === "BATTUTA" ? ground && toMap(ground) : shape;
  return [{ kind: "mission", name: code, sheet, version, geometry, shape, coloured, detail: detailOf(mission) }];
}

function objectItem({ name, type, geometry, version, withdrawn }: SearchObject): Item[] {
  const sheet = sheetOf(type);
  if (withdrawn || !sheet) return [];
  const shape = toMap(geometry);
  return [{ kind: "object", name, sheet, version, geometry, shape, coloured: shape }];
}

// A list that did not change is the same array in the next board, so the map is not drawn again.
const objects = computed(() => board.value?.objects);
const missions = computed(() => board.value?.missions);
const tracks = computed(() => board.value?.tracks);
const objectItems = computed(() => objects.value?.flatMap(objectItem) ?? []);
const missionItems = computed(() => missions.value?.flatMap(missionItem) ?? []);

export const items = computed(() => [...objectItems.value, ...missionItems.value]);

/** The switch of the layer list that shows and hides a sheet's objects. */
export function groupOf(sheet: Sheet): string {
  return sheet.state ?? sheet.type;
}

export const visibleItems = computed(() => items.value.filter(({ sheet }) => !hiddenGroups.value.has(groupOf(sheet))));

export function itemAt(reference: Reference | undefined): Item | undefined {
  return items.value.find(({ kind, name }) => kind === reference?.kind && name === reference.name);
}

/** When a track's work began. A device may hold days from before the sortie, or no times at all. */
function workedAt({ start, left_at, received_at }: Track): number {
  const known = [start, left_at].flatMap((time) => (time ? [Date.parse(time)] : []));
  return known.length > 0 ? Math.max(...known) : Date.parse(received_at);
}

/** Each track's day as `gg/mm/aaaa`, by its name, earliest first. */
export const dayOfTrack = computed(() => {
  const live = (tracks.value ?? []).filter(({ withdrawn }) => !withdrawn);
  return new Map(
    live.sort((a, b) => workedAt(a) - workedAt(b)).map((track) => [track.name, formatDate(workedAt(track))]),
  );
});

export const trackDays = computed(() => {
  const days = [...dayOfTrack.value.values()];
  return [...new Set(days)].map((day) => ({ day, count: days.filter((other) => other === day).length }));
});
