import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./harness";

const DATA = resolve(import.meta.dirname, "../../../../shared/data/basemap");
const IMPORT_MS = 150_000;

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const rows = (page: Page) => page.getByRole("table", { name: "Dati importati" }).locator("tbody tr");

/** How many colours a layer's canvas shows: a blank or flat picture has next to none. */
function colours(page: Page, layer: string): Promise<number> {
  return page.evaluate((selector) => {
    const canvas = document.querySelector<HTMLCanvasElement>(selector);
    const picture = canvas?.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(picture?.data.buffer ?? new ArrayBuffer(0))).size;
  }, `${layer} canvas`);
}

async function goTo(page: Page, text: string, name: RegExp): Promise<void> {
  await page.keyboard.press("/");
  await page.getByRole("combobox", { name: "Cerca un luogo" }).fill(text);
  await expect(page.getByRole("listbox", { name: "Luoghi" }).getByRole("option").first()).toContainText(name);
  const tile = page.waitForResponse(/\/basemap\/tiles\/topo\/15\//);
  await page.keyboard.press("Enter");
  expect((await tile).ok()).toBe(true);
  await expect.poll(() => colours(page, ".map-base"), { timeout: 30_000 }).toBeGreaterThan(500);
}

// Other tests of this worker expect a blank map.
test.afterEach(async ({ api }) => {
  const { datasets } = await api.get<{ datasets: { id: number }[] }>("/basemap");
  for (const { id } of datasets) await api.send("DELETE", `/basemap/datasets/${id}`);
});

test("a grid with no projection is queried, drawn and removed", async ({ page, api, signIn }) => {
  test.slow();
  const { id } = await api.post<{ id: string }>("/searches", { locality: "Valfinta", exercise: true });
  await signIn(page, "operator");
  await page.goto(`/#/searches/${id}`);
  await page.getByRole("link", { name: "Qui manca la cartografia" }).click();

  const heights = Array.from({ length: 40 }, () => "750 ".repeat(40)).join("\n");
  const grid = `ncols 40\nnrows 40\nxllcorner 660000\nyllcorner 5118000\ncellsize 50\n${heights}\n`;
  await page.getByLabel("Trascina qui").setInputFiles([
    { name: "valfinta.asc", mimeType: "text/plain", buffer: Buffer.from(grid) },
    { name: "altro.dbf", mimeType: "text/plain", buffer: Buffer.from("x") },
  ]);
  await page.getByRole("combobox", { name: "Sistema di riferimento" }).selectOption("25832", { timeout: 30_000 });
  await expectAccessible(page);
  await button(page, "Importa").click();
  await expect(page.getByRole("status").filter({ hasText: "altro.dbf" })).toContainText("Non importati");
  await expect(rows(page)).toContainText([/valfinta.*Quote/], { timeout: 30_000 });

  await page.goBack();
  await expect(page.locator(".ol-scale-line")).toContainText(/\d m/);
  await page.locator(".map-canvas").hover();
  await expect(page.locator(".map-height")).toHaveText("Quota 750 m · 0°");

  await page.getByRole("link", { name: "Cartografia", exact: true }).click();
  await page.getByRole("button", { name: "Togli valfinta" }).click();
  await button(page, "Togli dalla mappa").click();
  await expect(page.getByText("Ancora nessuna cartografia")).toBeVisible();
});

test("real maps are imported, and show on an open screen with no internet", async ({
  page,
  api,
  signIn,
  newScreen,
}) => {
  test.skip(!existsSync(DATA), "the reference data is not at ../shared/data");
  test.setTimeout(2 * IMPORT_MS);
  const { id } = await api.post<{ id: string }>("/searches", { locality: "Valfinta", exercise: true });
  await signIn(page, "viewer");
  await page.goto(`/#/searches/${id}`);
  await expect(page.getByRole("link", { name: "Qui manca la cartografia" })).toBeVisible();

  const desk = await newScreen();
  await signIn(desk, "operator");
  await desk.goto("/#/basemap");
  const files = ["liechtenstein/liechtenstein.osm.pbf", "liechtenstein/N47E009.hgt", "trentino/mezzolombardo.osm.pbf"];
  await desk.getByLabel("Trascina qui").setInputFiles(files.map((file) => resolve(DATA, file)));
  await expect(rows(desk)).toHaveCount(files.length, { timeout: IMPORT_MS });
  await expect(page.locator(".ol-attribution")).toContainText("OpenStreetMap", { timeout: 20_000 });

  await goTo(page, "mezzolombardo", /Mezzolombardo/);
  await goTo(page, "47.1410, 9.5215", /47°08'27.6"N/);
  await page.locator(".map-canvas").hover();
  // Vaduz lies on the floor of the Rhine valley, at about 455 m.
  await expect(page.locator(".map-height")).toContainText(/Quota 4[4-9]\d m/, { timeout: 20_000 });
  await goTo(page, "PFALZERHUTTE", /Pfälzerhütte/);

  await button(page, "Livelli").click();
  await page.getByLabel("Pendenza", { exact: true }).check();
  await expect(page.getByRole("list", { name: "Classi di pendenza" })).toContainText("30–40°");
  await expect.poll(() => colours(page, ".map-overlay"), { timeout: 30_000 }).toBeGreaterThan(3);
  await expectAccessible(page);
});
