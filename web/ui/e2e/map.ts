import type { Page } from "@playwright/test";
import { type Api, expect } from "./harness";

/** Metres east and north of the last-seen point. */
export type Offset = [east: number, north: number];

export const RADIUS_M = 1000;
const CENTRE = { lat: 46.2, lon: 11.1 };
// On the WGS84 ellipsoid, at that latitude.
const METRES_PER_DEGREE = { lat: 111_155, lon: 77_184 };
const FIT_PADDING_PX = { top: 104, bottom: 48 };

export function lonLat([east, north]: Offset): number[] {
  return [CENTRE.lon + east / METRES_PER_DEGREE.lon, CENTRE.lat + north / METRES_PER_DEGREE.lat];
}

export function corners(west: number, south: number, east: number, north: number): Offset[] {
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}

export function polygon(ring: Offset[]) {
  return { type: "Polygon", coordinates: [[...ring, ...ring.slice(0, 1)].map(lonLat)] };
}

/** Opens a search with a PUA and its area, and returns the search's path. */
export async function newSearch(api: Api): Promise<string> {
  const { id } = await api.post<{ id: string }>("/searches", { locality: "Valfinta", exercise: true });
  const search = `/searches/${id}`;
  await api.post(`${search}/points`, { type: "PUA", position: `${CENTRE.lat}, ${CENTRE.lon}` });
  await api.post(`${search}/areas`, { centre: "PUA", radius_m: RADIUS_M });
  return search;
}

/** The mouse on a search's map, which opens framing the area. */
export class MapMouse {
  constructor(readonly page: Page) {}

  async open(search: string): Promise<void> {
    await this.page.goto(`/#${search}`);
    await expect(this.page.locator(".ol-scale-line")).toContainText(/\d m/);
  }

  async pixel([east, north]: Offset): Promise<[number, number]> {
    const box = await this.page.locator(".map-canvas").boundingBox();
    if (!box) throw new Error("The map is not on screen");
    const scale = (box.height - FIT_PADDING_PX.top - FIT_PADDING_PX.bottom) / 2 / RADIUS_M;
    return [box.x + box.width / 2 + east * scale, box.y + FIT_PADDING_PX.top + (RADIUS_M - north) * scale];
  }

  async move(to: Offset): Promise<void> {
    await this.page.mouse.move(...(await this.pixel(to)), { steps: 3 });
  }

  async click(...places: Offset[]): Promise<void> {
    for (const place of places) {
      await this.move(place);
      await this.page.mouse.down();
      await this.page.mouse.up();
    }
  }

  /** Clicks each vertex, then ends the drawing with Enter. */
  async draw(vertices: Offset[]): Promise<void> {
    await this.click(...vertices);
    await this.page.keyboard.press("Enter");
  }

  async drag(from: Offset, to: Offset): Promise<void> {
    await this.move(from);
    await this.page.mouse.down();
    await this.move(to);
    await this.page.mouse.up();
  }

  /** Whether any layer has painted a place. */
  async painted(place: Offset): Promise<boolean> {
    return this.page.evaluate(
      ([x, y]) => {
        return [...document.querySelectorAll<HTMLCanvasElement>(".map-canvas canvas")].some((canvas) => {
          const box = canvas.getBoundingClientRect();
          const scale = canvas.width / box.width;
          return canvas.getContext("2d")?.getImageData((x - box.x) * scale, (y - box.y) * scale, 1, 1).data[3];
        });
      },
      await this.pixel(place),
    );
  }
}
