import { readFile } from "node:fs/promises";
import { expect, expectAccessible, test } from "./harness";
import { corners, type Offset, polygon } from "./map";
import {
  addTrack,
  button,
  coveredPercent,
  drop,
  gpx,
  HALF,
  lanes,
  MORNING,
  openSection,
  searchWithSortie,
  WHOLE,
} from "./sorties";

const TRACKS = /Tracce/;

test("dropped files are previewed, and a bad one stops no other", async ({ page, api, signIn }) => {
  const search = await searchWithSortie(api);
  const walk = gpx(lanes(HALF), MORNING);
  await signIn(page, "operator");
  await openSection(page, search, TRACKS);
  await drop(page, {
    "foto.gpx": "%PDF-1.7\n",
    "Current.gpx": walk,
    "Z1_SAR1_GPS4.gpx": gpx(lanes([70, 90, 110]), undefined),
  });

  await expect(page.getByRole("group", { name: "foto.gpx" })).toContainText("non è un file di traccia");
  const unnamed = page.getByRole("group", { name: "Current.gpx" });
  await expect(unnamed).toContainText("123 punti · 10/06/2025 10:00 – 10:10");
  await expect(unnamed.getByLabel("Mission")).toHaveValue("Z1");
  await unnamed.getByLabel("GPS").fill("7");
  await page.getByLabel("Confermo che è stata percorsa di giorno").check();
  await expectAccessible(page);
  expect(await coveredPercent(api, search)).toBe(0);

  await button(page, "Conferma 2 file").click();
  await expect(page.getByRole("region", { name: "10/06/2025" })).toContainText("Z1_SAR1_GPS7");
  await expect(page.getByRole("region", { name: "Senza orari" })).toContainText("Z1_SAR1_GPS4");
  expect(await coveredPercent(api, search)).toBeGreaterThan(97);

  await drop(page, { "again.gpx": walk });
  await expect(page.getByRole("group", { name: "again.gpx" })).toContainText("Già presente");
  await expect(button(page, "Conferma")).toBeDisabled();
});

test("a rollover is corrected on the way in", async ({ page, api, signIn }) => {
  const search = await searchWithSortie(api);
  await signIn(page, "operator");
  await openSection(page, search, TRACKS);
  await drop(page, { "Z1_SAR1_GPS1.gpx": gpx(lanes(HALF), "2005-10-25T08:00:00Z") });
  await page.getByLabel("Sposta le date avanti").check();
  await expect(page.getByRole("group", { name: "Z1_SAR1_GPS1.gpx" })).toContainText("10/06/2025 10:00");
  await button(page, "Conferma").click();
  await expect.poll(() => coveredPercent(api, search)).toBeGreaterThan(48);
});

test("the ticked shapes of a GeoJSON file become missions", async ({ page, api, signIn }) => {
  const search = await searchWithSortie(api);
  const features = ["Bosco", "Prato"].map((name, i) => ({
    type: "Feature",
    properties: { name },
    geometry: polygon(corners(-300, i * 200, -100, i * 200 + 100)),
  }));
  await signIn(page, "operator");
  await openSection(page, search, TRACKS);
  await drop(page, { "piano.geojson": JSON.stringify({ type: "FeatureCollection", features }) });
  await page.getByLabel("Bosco").uncheck();
  await button(page, "Conferma").click();
  await expect(page.getByText("Aggiunto: Z2")).toBeVisible();
  const { missions } = await api.get<{ missions: { description: string }[] }>(`${search}/board`);
  expect(missions.map(({ description }) => description)).toEqual(["", "Prato"]);
});

test("the operator attaches a track, overrules its cleaning and withdraws it", async ({ page, api, signIn }) => {
  const search = await searchWithSortie(api);
  const ride = Array.from({ length: 12 }, (_, i): Offset => [-75 * (i + 1), 110]);
  const file = gpx(lanes(WHOLE), MORNING, ride);
  const covered = () => coveredPercent(api, search);
  await addTrack(api, search, "Current.gpx", file);
  await signIn(page, "operator");
  await openSection(page, search, TRACKS);
  await page.getByRole("region", { name: "Da assegnare" }).getByRole("button").click();
  await page.getByRole("region", { name: "TRACCIA_A" }).getByLabel("Mission").selectOption("Z1");
  await button(page, "Assegna la traccia").click();
  const detail = page.getByRole("region", { name: "Z1_SAR1", exact: true });

  await detail.getByText("Su un veicolo").click();
  await button(page, "Ripristina").click();
  await expect(detail.locator(".figures")).toContainText(/Scartato0\sm/);

  await detail.getByRole("slider", { name: "A", exact: true }).fill("122");
  await button(page, "Tieni solo questo periodo").click();
  await expect(detail).toContainText("Tenuto: 10/06/2025 10:00 – 10:10");
  expect(await covered()).toBeLessThan(53);

  await detail.getByText("L'orologio del GPS era sbagliato").click();
  await button(page, "+1 h").click();
  await button(page, "Sposta").click();
  await expect(detail).toContainText("Tenuto: 10/06/2025 11:00 – 11:10");

  await detail.getByRole("slider", { name: "Da", exact: true }).fill("82");
  await button(page, "Escludi questo periodo").click();
  await expect(detail).toContainText("Escluso:");
  expect(await covered()).toBeLessThan(37);

  await detail.getByText("Larghezza di battuta propria").click();
  await detail.getByLabel("Larghezza", { exact: true }).fill("10");
  await button(page, "Salva la larghezza").click();
  await expect.poll(covered).toBeLessThan(20);

  const download = page.waitForEvent("download");
  await detail.getByRole("link", { name: "Scarica l'originale" }).click();
  expect(await readFile(await (await download).path(), "utf8")).toBe(file);

  await button(page, "Ritira la traccia").click();
  await expect(page.getByText("Z1_SAR1 ritirata")).toBeVisible();
  expect(await covered()).toBe(0);
  await page.keyboard.press("Control+z");
  await expect.poll(covered).toBeGreaterThan(10);
});

test("a viewer sees a track and can change nothing", async ({ page, api, signIn }) => {
  const search = await searchWithSortie(api);
  await addTrack(api, search, "Z1_SAR1_GPS1.gpx", gpx(lanes(HALF), MORNING));
  await signIn(page, "viewer");
  await openSection(page, search, TRACKS);
  await button(page, /^Z1_SAR1_GPS1/).click();
  const detail = page.getByRole("region", { name: "Z1_SAR1_GPS1" });
  await expect(detail).toContainText("Di giorno");
  await expect(detail.getByRole("button")).toHaveCount(2);
  await drop(page, { "a.gpx": gpx(lanes(WHOLE), MORNING) });
  await expect(page.getByText("Per te questa ricerca è in sola lettura")).toBeVisible();
});
