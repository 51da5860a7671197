import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Page } from "@playwright/test";
import { expect, test } from "./harness";
import { corners, lonLat, MapMouse, type Offset, RADIUS_M } from "./map";

const REAL_FILE = fileURLToPath(new URL("../../../../shared/data/tracks/gpsmap64s.gpx", import.meta.url));
const WIDTH_M = 20;

interface Story {
  title: string;
  missing?: boolean;
  pua: string;
  zone: Offset[];
  gpx(): string;
  /** The least and the most that the track can have swept, in hectares. */
  sweptHa: [number, number];
  underThreshold: boolean;
}

/** Lanes one width apart across a square of 200 m, at 1 m/s, on a June morning. */
function lanes(): string {
  const fixes = Array.from({ length: 10 * 23 }, (_, i) => {
    const lane = Math.floor(i / 23);
    const [lon, lat] = lonLat([(lane % 2 ? -1 : 1) * ((i % 23) * 10 - 110), lane * WIDTH_M - 90]);
    const time = new Date(Date.UTC(2025, 5, 1, 8, 0, (i + lane) * 10)).toISOString();
    return `<trkpt lat="${lat}" lon="${lon}"><time>${time}</time></trkpt>`;
  });
  return `<gpx><trk><trkseg>${fixes.join("")}</trkseg></trk></gpx>`;
}

const stories: Story[] = [
  {
    title: "a generated track",
    pua: `46°12'00"N 11°06'00"E`,
    zone: corners(-100, -100, 100, 100),
    gpx: lanes,
    sweptHa: [3.5, 4.2],
    underThreshold: false,
  },
  {
    title: "a Garmin GPSMAP 64s track",
    missing: !existsSync(REAL_FILE),
    pua: "47.4992, 10.9944",
    zone: corners(-620, -400, 620, 400),
    gpx: () => readFileSync(REAL_FILE, "utf8"),
    // GEOS buffers the raw line to 3.19 ha inside this zone; cleaning takes a little away.
    sweptHa: [2.8, 3.25],
    underThreshold: true,
  },
];

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const tab = (page: Page, name: string) => page.getByRole("tab", { name });
const panel = (page: Page) => page.getByRole("tabpanel");
const group = (page: Page, name: string) => panel(page).getByRole("region", { name, exact: true });
const nextStep = (page: Page, name: string) =>
  page.getByRole("region", { name: "Prossimo passo" }).getByRole("button", { name }).click();

async function openSearch(page: Page): Promise<string> {
  await page.goto("/");
  await button(page, "Nuova ricerca").click();
  await page.getByLabel("Località").fill("Valfinta");
  await page.getByLabel("È un'esercitazione").check();
  await button(page, "Apri la ricerca").click();
  await expect(page.getByRole("heading", { name: "Valfinta" })).toBeVisible();
  return new URL(page.url()).hash.slice(1);
}

async function markPuaAndArea(page: Page, position: string): Promise<void> {
  await nextStep(page, "Segna il PUA");
  await page.getByLabel("Posizione").fill(position);
  await expect(panel(page).locator("output")).toContainText("32T");
  await button(page, "Segna").click();
  await nextStep(page, "Traccia l'area di ricerca");
  await page.getByLabel("Raggio").fill(`${RADIUS_M}`);
  await button(page, "Traccia").click();
  await expect(panel(page).getByRole("heading", { name: /AREA_RICERCA/ })).toBeVisible();
}

async function formTeam(page: Page): Promise<void> {
  await nextStep(page, "Forma una squadra");
  await expect(page.getByLabel("Nome 1")).toBeFocused();
  await page.keyboard.type("Prova Uno");
  await page.keyboard.press("Tab");
  await page.keyboard.type("000 0000001");
  await page.getByLabel("Nome 2").fill("Prova Due");
  await page.keyboard.press("Enter");
}

async function dropFile(page: Page, text: string): Promise<void> {
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], "Current.gpx"));
    return transfer;
  }, text);
  await page.locator(".map-canvas").dispatchEvent("drop", { dataTransfer });
}

async function giveVerdict(page: Page, underThreshold: boolean): Promise<void> {
  await button(page, "Battuta").click();
  if (underThreshold) {
    await page.getByLabel("Nota del DTS").fill("Percorso solo il fondovalle");
    await button(page, "Dichiara BATTUTA").click();
  }
  await expect(page.getByRole("heading", { name: "Z1 · Battuta" })).toBeVisible();
}

for (const story of stories) {
  test(`from the PUA to the verdict, on ${story.title}`, async ({ page, api, signIn, newScreen }) => {
    test.skip(Boolean(story.missing), "the reference data is absent");
    test.slow();
    const wall = await newScreen({ locale: "it-IT", viewport: { width: 1366, height: 768 } });
    await signIn(page, "dts");
    await signIn(wall, "viewer");
    const search = await openSearch(page);
    await wall.goto(`/#${search}`);
    await tab(wall, "Luoghi").click();

    await test.step("the PUA and the area", async () => {
      await markPuaAndArea(page, story.pua);
      await expect(group(wall, "Punti")).toContainText("PUA");
      await expect(group(wall, "Aree di ricerca")).toContainText("314 ha");
    });

    await test.step("two missions", async () => {
      await tab(wall, "Mission").click();
      await nextStep(page, "Dividi l'area in mission");
      await button(page, "Disegna a mano").click();
      await new MapMouse(page).draw(story.zone);
      await expect(group(page, "Da battere")).toContainText("Z1");
      await new MapMouse(page).draw(corners(-300, -800, 300, -550));
      await expect(group(wall, "Da battere").getByRole("listitem")).toHaveText([/Z1/, /Z2/]);
      await page.keyboard.press("s");
    });

    await test.step("a team goes out and comes back", async () => {
      await formTeam(page);
      await nextStep(page, "Manda una squadra su Z1");
      await page.getByLabel("Larghezza di battuta").fill(`${WIDTH_M}`);
      await page.getByRole("dialog").getByRole("button", { name: /^SAR1/ }).click();
      await expect(group(wall, "In battuta")).toContainText(/Z1.*SAR1/);
      await tab(page, "Squadre").click();
      await button(page, "È rientrata").click();
      await button(page, "Registra il rientro").click();
      await expect(group(wall, "In battuta")).toContainText("Squadra rientrata, manca l'esito");
    });

    await test.step("the track counts once the late times are corrected", async () => {
      await dropFile(page, story.gpx());
      await expect(page.getByRole("form", { name: "File in arrivo" }).getByLabel("Squadra")).toHaveValue("SAR1");
      await button(page, "Conferma").click();
      await nextStep(page, "Verifica Z1");
      await expect(button(page, "Battuta")).toBeDisabled();
      await expect(group(wall, "In battuta")).not.toContainText("coperta");
      await button(page, "Correggi gli orari").click();
      await expect(group(wall, "In battuta")).toContainText("coperta al");

      const { covered, area_ha } = await api.get<{ covered: number; area_ha: number }>(`${search}/missions/Z1`);
      expect(covered * area_ha).toBeGreaterThan(story.sweptHa[0]);
      expect(covered * area_ha).toBeLessThan(story.sweptHa[1]);
    });

    await test.step("the verdict reaches a screen that was offline", async () => {
      await wall.context().setOffline(true);
      await expect(wall.getByText("Collegamento perso")).toBeVisible();
      await giveVerdict(page, story.underThreshold);
      await expect(group(wall, "In battuta")).toContainText("Z1");
      await wall.context().setOffline(false);
      await expect(group(wall, "Battuta")).toContainText("Z1");
      // Under the threshold, the gaps become missions beside Z2.
      const left = await group(wall, "Da battere").getByRole("listitem").count();
      expect(left > 1).toBe(story.underThreshold);
      await expect(button(wall, "Assegna")).toHaveCount(0);
      await tab(wall, "Cronologico").click();
      await expect(panel(wall)).toContainText("Uscita di SAR1 su Z1 corretta");
    });
  });
}
