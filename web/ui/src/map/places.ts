import { api, unwrap } from "../api/client";
import { formatDistance } from "../lib/format";
import { t } from "../lib/i18n";
import { formatDms, type Position } from "./coordinates";

export interface Found extends Position {
  name: string;
  detail: string;
}

/** Reads a typed position, and rejects a text that is none. */
export type PositionReader = (text: string) => Promise<Position & { doubt?: string }>;

function kindLabel(kind: string): string | undefined {
  const labels: [kinds: string, label: string][] = [
    ["town", t("Town", "Città")],
    ["village", t("Village", "Paese")],
    ["hamlet", t("Hamlet", "Frazione")],
    ["locality", t("Locality", "Località")],
    ["peak", t("Peak", "Cima")],
    ["saddle", t("Pass", "Valico")],
    ["hut", t("Hut or shelter", "Rifugio o riparo")],
    ["church", t("Church", "Chiesa")],
    ["ruin", t("Ruin", "Rudere")],
    ["cave", t("Cave or mine", "Grotta o miniera")],
    ["well", t("Well", "Pozzo")],
    ["spring", t("Spring", "Sorgente")],
    ["helipad", t("Helipad", "Elisuperficie")],
    ["building", t("Building", "Edificio")],
    ["forest", t("Wood", "Bosco")],
    ["water", t("Water", "Specchio d'acqua")],
    ["river stream ditch", t("Watercourse", "Corso d'acqua")],
    ["motorway main_road road lane", t("Road", "Strada")],
    ["track", t("Track", "Strada sterrata")],
    ["path footway trail", t("Path", "Sentiero")],
    ["railway", t("Railway", "Ferrovia")],
    ["cableway", t("Cableway", "Impianto a fune")],
    ["cliff", t("Cliff", "Parete")],
    ["ridge", t("Ridge", "Cresta")],
  ];
  return labels.find(([kinds]) => kinds.split(" ").includes(kind))?.[1];
}

/** Latitude and longitude in decimal degrees, for maps that have no reader of every form. */
export async function readDegrees(text: string): Promise<Position> {
  const [, ...numbers] = /^(-?\d+[.,]\d+)[\s,;]+(-?\d+[.,]\d+)$/.exec(text) ?? [];
  const [lat = Number.NaN, lon = Number.NaN] = numbers.map((number) => Number(number.replace(",", ".")));
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return { lat, lon };
  throw new RangeError(text);
}

async function byPosition(text: string, read: PositionReader): Promise<Found[]> {
  const position = /\d/.test(text) ? await read(text).catch(() => undefined) : undefined;
  if (!position) return [];
  const { lat, lon, doubt } = position;
  return [{ lat, lon, name: formatDms(position), detail: doubt ?? t("Coordinates", "Coordinate") }];
}

async function byName(text: string, near: Position): Promise<Found[]> {
  const places = await unwrap(api.GET("/basemap/places", { params: { query: { q: text.slice(0, 200), ...near } } }));
  return places.map(({ name, kind, lat, lon, elevation_m, distance_m }) => {
    const height = elevation_m && `${Math.round(elevation_m)} m`;
    const away = distance_m && t(`${formatDistance(distance_m)} away`, `a ${formatDistance(distance_m)}`);
    return { name, lat, lon, detail: [kindLabel(kind), height, away].filter(Boolean).join(" · ") };
  });
}

export async function findPlaces(text: string, near: Position, read: PositionReader): Promise<Found[]> {
  return (await Promise.all([byPosition(text, read), byName(text, near)])).flat();
}
