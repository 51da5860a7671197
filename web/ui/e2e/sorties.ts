import type { Page } from "@playwright/test";
import type { Api } from "./harness";
import { corners, lonLat, MapMouse, newSearch, type Offset, polygon } from "./map";

export const MORNING = "2025-06-10T08:00:00Z";
/** Lanes one sweep width apart over all of the zone, and over its southern half. */
export const WHOLE = [10, 30, 50, 70, 90, 110];
export const HALF = [10, 30, 50];

const STEP_M = 5;

/** A walk at 1 m/s, to and fro across the zone at these northings. */
export function lanes(northings: number[]): Offset[] {
  return northings.flatMap((north, lane) => {
    const eastings = Array.from({ length: 200 / STEP_M + 1 }, (_, i) => i * STEP_M);
    return (lane % 2 ? eastings.reverse() : eastings).map((east): Offset => [east, north]);
  });
}

/** `ride` goes on from the end of the walk at 15 m/s. With no `start` the fixes have no times. */
export function gpx(walk: Offset[], start: string | undefined, ride: Offset[] = []): string {
  let seconds = 0;
  const fixes = [...walk, ...ride].map((place, i, all) => {
    const [east, north] = all[i - 1] ?? place;
    seconds += Math.hypot(place[0] - east, place[1] - north) / (i < walk.length ? 1 : 15);
    const time = start ? `<time>${new Date(Date.parse(start) + seconds * 1000).toISOString()}</time>` : "";
    const [lon, lat] = lonLat(place);
    return `<trkpt lat="${lat}" lon="${lon}">${time}</trkpt>`;
  });
  return `<gpx version="1.1"><trk><trkseg>${fixes.join("")}</trkseg></trk></gpx>`;
}

/** A search whose zone Z1, of 200 by 120 m, has its first team out. */
export async function searchWithSortie(api: Api, { type = "SAR", at = MORNING, zone = {} } = {}): Promise<string> {
  const search = await newSearch(api);
  await api.post(`${search}/missions`, { geometry: polygon(corners(0, 0, 200, 120)), ...zone });
  const members = [{ name: "Prova Uno", leader: true }, { name: "Prova Due" }];
  await api.post(`${search}/teams`, { type, ente_sar: "VVF", members });
  await api.post(`${search}/missions/Z1/assign`, { team: `${type}1`, at, sweep_width_m: 20 });
  return search;
}

export async function addTrack(api: Api, search: string, name: string, content: string): Promise<void> {
  const form = new FormData();
  form.append("file", new File([content], name));
  await api.post(`${search}/tracks`, form);
}

export async function coveredPercent(api: Api, search: string): Promise<number> {
  return Math.round((await api.get<{ covered: number }>(`${search}/missions/Z1/coverage`)).covered * 100);
}

export async function openSection(page: Page, search: string, section: RegExp): Promise<void> {
  await new MapMouse(page).open(search);
  await page.getByRole("tab", { name: section }).click();
}

/** Drops files, given by name, on the map. */
export async function drop(page: Page, files: Record<string, string>): Promise<void> {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, content] of Object.entries(files)) transfer.items.add(new File([content], name));
    return transfer;
  }, files);
  await page.locator(".map-canvas").dispatchEvent("drop", { dataTransfer });
}

export function button(page: Page, name: string | RegExp) {
  return page.getByRole("button", { name, exact: true });
}
