import type { Coordinate } from "ol/coordinate";
import { transform } from "ol/proj";

export interface Position {
  lat: number;
  lon: number;
}

function formatAngle(degrees: number, hemispheres: string): string {
  const tenths = Math.round(Math.abs(degrees) * 36_000);
  const minutes = String(Math.floor(tenths / 600) % 60).padStart(2, "0");
  const seconds = ((tenths % 600) / 10).toFixed(1).padStart(4, "0");
  return `${Math.floor(tenths / 36_000)}°${minutes}'${seconds}"${hemispheres[degrees < 0 ? 1 : 0]}`;
}

export function formatDms({ lat, lon }: Position): string {
  return `${formatAngle(lat, "NS")} ${formatAngle(lon, "EW")}`;
}

/** The WGS84 UTM zone of a position, or undefined near the poles, where there is none. */
export function utmZone({ lat, lon }: Position): { name: string; projection: string } | undefined {
  const band = "CDEFGHJKLMNPQRSTUVWXX"[Math.floor((lat + 80) / 8)];
  if (!band || lat > 84) return undefined;
  const zone = (Math.floor((lon + 180) / 6) % 60) + 1;
  return { name: `${zone}${band}`, projection: `EPSG:${(lat < 0 ? 32700 : 32600) + zone}` };
}

export function formatUtm(position: Position): string {
  const zone = utmZone(position);
  if (!zone) return "";
  const metres = transform([position.lon, position.lat], "EPSG:4326", zone.projection);
  return `${zone.name} ${metres.map(Math.round).join(" ")}`;
}

/** The position of a coordinate of the map. */
export function positionOf(coordinate: Coordinate): Position {
  const [lon = 0, lat = 0] = transform(coordinate, "EPSG:3857", "EPSG:4326");
  return { lat, lon: ((((lon + 180) % 360) + 360) % 360) - 180 };
}
