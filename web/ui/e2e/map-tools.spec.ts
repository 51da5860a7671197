import type { Page } from "@playwright/test";
import { type Api, test as base, expect } from "./harness";
import { corners, lonLat, MapMouse, newSearch, polygon } from "./map";

interface Mission {
  code: string;
  area_ha?: number;
  version: number;
  withdrawn: boolean;
  geometry: { coordinates: number[][][] };
}

class Search {
  constructor(
    readonly api: Api,
    readonly path: string,
  ) {}

  async missions(): Promise<Mission[]> {
    const { missions } = await this.api.get<{ missions: Mission[] }>(`${this.path}/board`);
    return missions.filter(({ withdrawn }) => !withdrawn);
  }

  addZone(...box: Parameters<typeof corners>) {
    return this.api.post(`${this.path}/missions`, { geometry: polygon(corners(...box)) });
  }

  /** Waits for exactly these missions, of these hectares to within 1 ha or so: a pixel is over 3 m. */
  async expectPlan(hectares: Record<string, number>): Promise<void> {
    const plan = async () =>
      Object.fromEntries((await this.missions()).map(({ code, area_ha = 0 }) => [code, area_ha]));
    const near = Object.entries(hectares).map(([code, size]) => [code, expect.closeTo(size, -0.3)]);
    await expect.poll(plan).toEqual(Object.fromEntries(near));
  }
}

const test = base.extend<{ search: Search; map: MapMouse }>({
  search: async ({ api }, use) => use(new Search(api, await newSearch(api))),
  map: async ({ page, signIn }, use) => {
    await signIn(page, "operator");
    await use(new MapMouse(page));
  },
});

const hint = (page: Page) => page.locator(".hint-line");

async function undo(page: Page, announced: string): Promise<void> {
  await expect(page.getByRole("toolbar").getByRole("button", { name: "Annulla" })).toHaveAttribute(
    "title",
    new RegExp(announced),
  );
  await page.keyboard.press("Control+z");
  await expect(page.getByText(`Annullato: ${announced}`)).toBeVisible();
}

test("a new search opens on its map", async ({ page, signIn }) => {
  await signIn(page, "operator");
  await page.goto("/");
  await page.getByRole("button", { name: "Nuova ricerca" }).click();
  await page.getByLabel("Località").fill("Pian dei Finti");
  await page.getByLabel("Inizio").fill("1/7/2026 8:05");
  await page.getByRole("button", { name: "Apri la ricerca" }).click();
  await expect(page.getByRole("toolbar")).toBeVisible();
  await page.getByRole("link", { name: "Ricerche", exact: true }).first().click();
  await expect(page.getByRole("row", { name: /Pian dei Finti/ })).toContainText("01/07/2026 08:05");
});

test("zones, routes and points are drawn, snapped and trimmed", async ({ page, map, search }) => {
  await map.open(search.path);
  await page.keyboard.press("z");
  await map.draw(corners(-600, -600, -100, -100));
  await expect(page.getByText("Z1 sulla mappa")).toBeVisible();
  await map.draw([
    [-85, -590],
    [400, -600],
    [400, -100],
    [-85, -110],
  ]);
  await expect(page.getByText("Z2 sulla mappa")).toBeVisible();
  await map.draw(corners(-400, -350, 200, 300));
  await expect(page.getByText("Z3 sulla mappa")).toBeVisible();
  await page.getByRole("toolbar").getByRole("button", { name: "Percorso" }).click();
  await map.draw([
    [-700, 400],
    [0, 550],
    [600, 400],
  ]);
  await expect(page.getByText("L4 sulla mappa")).toBeVisible();
  await page.keyboard.press("p");
  await map.click([700, 100]);
  await search.expectPlan({ Z1: 25, Z2: 25, Z3: 24, L4: 0, P5: 0 });

  const [first, second] = (await search.missions())
    .slice(0, 2)
    .map(({ geometry }) => new Set(geometry.coordinates[0]?.map((vertex) => vertex.map((n) => n.toFixed(7)).join())));
  expect([...(first ?? [])].filter((vertex) => second?.has(vertex))).toHaveLength(2);
});

test("a zone follows the edge of the area", async ({ page, map, search }) => {
  await map.open(search.path);
  await page.keyboard.press("z");
  await hint(page).getByLabel("Segui i bordi").check();
  await map.click([0, 0], [1000, 0]);
  for (const degrees of [-20, -45, -70])
    await map.move([1000 * Math.cos((degrees * Math.PI) / 180), 1000 * Math.sin((degrees * Math.PI) / 180)]);
  await map.draw([[-20, -1000]]);
  await search.expectPlan({ Z1: 79.5 });
});

test("split, merge, edit and withdrawal are undone one after another", async ({ page, map, search }) => {
  await search.addZone(-600, -600, 0, -100);
  await map.open(search.path);
  await map.click([-300, -300]);
  await page.keyboard.press("d");
  await map.draw([
    [-200, -750],
    [-200, 100],
  ]);
  await search.expectPlan({ Z1: 20, Z2: 10 });
  await expect(hint(page)).toBeHidden();

  await page.keyboard.press("Escape");
  await page.keyboard.press("u");
  await map.click([-400, -300], [-100, -300]);
  await hint(page).getByRole("button", { name: "Uniscile" }).click();
  await search.expectPlan({ Z1: 30 });
  await expect(hint(page)).toBeHidden();

  await page.keyboard.press("e");
  await map.click([-400, -300]);
  await map.drag([0, -600], [400, -600]);
  await page.keyboard.press("Enter");
  await search.expectPlan({ Z1: 40 });
  await expect(hint(page)).toBeHidden();

  await map.click([-400, -300]);
  await page.keyboard.press("Delete");
  await search.expectPlan({});

  await undo(page, "Z1: ritiro dalla mappa");
  await search.expectPlan({ Z1: 40 });
  await undo(page, "Z1: modifica salvata");
  await search.expectPlan({ Z1: 30 });
  await undo(page, "Z1, Z2 unite in Z1");
  await search.expectPlan({ Z1: 20, Z2: 10 });
  await undo(page, "Z1 divisa in Z1, Z2");
  await search.expectPlan({ Z1: 30 });
});

test("the rest of the area is filled, and undo spares what another has changed", async ({ page, map, search, api }) => {
  await search.addZone(-600, -600, -100, -100);
  await map.open(search.path);
  await page.keyboard.press("r");
  await map.click([500, 300]);
  await expect(page.getByText("Z2 sulla mappa")).toBeVisible();
  await api.send("PATCH", `${search.path}/missions/Z2`, {
    version: (await search.missions())[1]?.version,
    note: "Bosco fitto",
  });
  await page.keyboard.press("Control+z");
  await expect(page.getByText("Z2 ha avuto altre modifiche")).toBeVisible();
  await search.expectPlan({ Z1: 25, Z2: 289 });
});

test("a refused drawing stays on the map to be corrected", async ({ page, map, search }) => {
  await map.open(search.path);
  await page.keyboard.press("z");
  await map.draw([
    [-600, -600],
    [-100, -600],
    [-700, -300],
    [-600, -100],
  ]);
  await expect(hint(page).getByRole("alert")).toBeVisible();
  await search.expectPlan({});
  await map.drag([-700, -300], [-100, -100]);
  await hint(page).getByRole("button", { name: "Salva" }).click();
  await search.expectPlan({ Z1: 25 });
});

test("a drawing whose reply was lost is saved once", async ({ page, map, search }) => {
  await map.open(search.path);
  await page.route("**/missions", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await page.keyboard.press("p");
  await map.click([300, 300]);
  await expect(hint(page).getByRole("alert")).toContainText("Il server non risponde");
  await page.keyboard.press("Enter");
  await expect(page.getByText("P1 sulla mappa")).toBeVisible();
  await search.expectPlan({ P1: 0 });
});

test("a restricted area is drawn, and the cursor and the ruler read true", async ({ page, map, search, api }) => {
  await map.open(search.path);
  await page.keyboard.press("x");
  await map.draw(corners(200, 200, 500, 500));
  const objects = async () => (await api.get<{ objects: unknown[] }>(`${search.path}/board`)).objects;
  await expect
    .poll(objects)
    .toContainEqual(expect.objectContaining({ type: "RESTRICTED_AREA", area_ha: expect.closeTo(9, 0) }));
  await expect(hint(page)).toBeHidden();

  await api.post(`${search.path}/missions`, { geometry: { type: "Point", coordinates: lonLat([-600, 0]) } });
  await expect.poll(() => map.painted([-600, 0])).toBe(true);
  await page.keyboard.press("m");
  await map.draw([
    [-600, 0],
    [0, 0],
  ]);
  await expect(hint(page)).toContainText("600 m · azimut 90°");
  await expect(page.locator(".map-position")).toContainText(
    /46°1(2'00\.[01]|1'59\.9)"N 11°0(6'00\.[0-2]|5'59\.[89])"E\s*UTM 32T 6620\d\d 51184\d\d/,
  );
});

test("a viewer's screen follows, catches up after a dropped link, and hides layers", async ({
  newScreen,
  signIn,
  search,
}) => {
  const page = await newScreen({ locale: "it-IT", viewport: { width: 1366, height: 768 } });
  await signIn(page, "viewer");
  const map = new MapMouse(page);
  await map.open(search.path);
  await expect(page.getByRole("toolbar").getByRole("button")).toHaveText(["Seleziona", "Misura"]);
  await page.getByRole("button", { name: "Livelli" }).click();
  await page.getByLabel("Reticolo UTM").uncheck();
  await expect.poll(() => map.painted([-500, -500])).toBe(false);

  await search.addZone(-600, -600, -100, -100);
  await expect.poll(() => map.painted([-500, -500])).toBe(true);

  await page.context().setOffline(true);
  await expect(page.getByText("Collegamento perso")).toBeVisible();
  await search.addZone(-600, 100, -100, 600);
  await page.context().setOffline(false);
  await expect.poll(() => map.painted([-500, 500])).toBe(true);
  await expect(page.getByText("In linea")).toBeVisible();

  await page.getByRole("group", { name: "Mission", exact: true }).getByLabel("Da battere").uncheck();
  await expect.poll(() => map.painted([-500, 500])).toBe(false);
});

test("a base map is fetched only from the address that the user gives", async ({ page, map, search, server }) => {
  await map.open(search.path);
  await page.route("**/own-wms*", (route) => route.fulfill({ status: 404 }));
  await page.getByRole("button", { name: "Livelli" }).click();
  await expect(page.getByLabel("Nessuna mappa da internet")).toBeChecked();
  await page.getByRole("button", { name: "Indirizzo XYZ o WMS" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Nome").fill("Carta di prova");
  await dialog.getByLabel("Indirizzo").fill(`${server.url}/own-wms`);
  await dialog.getByLabel("Livelli del WMS").fill("ctr");
  const request = page.waitForRequest(/own-wms\?.*LAYERS=ctr/);
  await dialog.getByRole("button", { name: "Aggiungi" }).click();
  await request;
  await expect(page.getByText("La mappa da internet non risponde")).toBeVisible();
});

test("a track appears as it comes in, and is hidden with its day", async ({ page, map, search, api }) => {
  await map.open(search.path);
  await page.getByRole("button", { name: "Livelli" }).click();
  await page.getByLabel("Reticolo UTM").uncheck();
  await expect.poll(() => map.painted([-400, -300])).toBe(false);

  const fixes = Array.from({ length: 30 }, (_, minute) => {
    const [lon, lat] = lonLat([-800 + minute * 30, -300]);
    return `<trkpt lat="${lat}" lon="${lon}"><time>${new Date(Date.UTC(2026, 5, 1, 9, minute)).toISOString()}</time></trkpt>`;
  });
  const members = [{ name: "Prova Uno", leader: true }, { name: "Prova Due" }];
  await api.post(`${search.path}/teams`, { type: "SAR", ente_sar: "VVF", members });
  const form = new FormData();
  form.append("file", new File([`<gpx><trk><trkseg>${fixes.join("")}</trkseg></trk></gpx>`], "SAR1_GPS1.gpx"));
  await api.post(`${search.path}/tracks`, form);
  await expect.poll(() => map.painted([-400, -300])).toBe(true);
  await page.getByRole("group", { name: "Tracce per giorno" }).getByLabel("01/06/2026").uncheck();
  await expect.poll(() => map.painted([-400, -300])).toBe(false);
});
