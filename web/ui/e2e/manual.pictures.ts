import { resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { Locator, Page } from "@playwright/test";
import { MapMouse } from "./map";
import { demoSearch, Operator } from "./operating";
import { expect, language, PHONE, t, test } from "./tour";

const FOLDER = resolve(import.meta.dirname, "../../../docs", t("images", "it/immagini"));
const JPEG_QUALITY = 64;
const QUIET_MS = 2500;

/** Saves a picture once no request has begun or ended for a while, so that the map is drawn. */
function camera(page: Page) {
  let [pending, lastAt] = [0, Date.now()];
  const count = (change: number) => (request: { url(): string }) => {
    if (request.url().includes("/events")) return;
    pending += change;
    lastAt = Date.now();
  };
  page.on("request", count(1)).on("requestfinished", count(-1)).on("requestfailed", count(-1));
  return async (name: string, subject: Page | Locator = page) => {
    await page.mouse.move(0, 0);
    await pause(QUIET_MS);
    await expect.poll(() => pending === 0 && Date.now() - lastAt > QUIET_MS, { timeout: 60_000 }).toBe(true);
    await subject.screenshot({ path: `${FOLDER}/${name}.jpg`, quality: JPEG_QUALITY });
  };
}

test(`the manual's pictures (${language})`, async ({ page, api, signIn, newScreen }) => {
  const dts = new Operator(page);
  const shoot = camera(page);
  const search = await demoSearch(api);

  const { settings } = await api.get<{ settings: { version: number } }>(`${search}/prints`);
  await api.send("PATCH", `${search}/print-settings`, {
    version: settings.version,
    radio_channel: "73",
    post_phone: "000 0000000",
  });
  await signIn(page, "dts", "prova");
  await new MapMouse(page).open(search);
  await shoot("search");

  await dts.press("Propose missions for the free ground", "Proponi mission per il terreno libero");
  await dts.sees("Accept (", "Accetta (");
  await shoot("zoning");
  await dts.press("Back to the list", "Torna all'elenco");
  await dts.press("Assign", "Assegna");
  await shoot("assign", page.getByRole("dialog"));
  await dts.submit("Close", "Chiudi");
  await dts.pick("Z2");
  await shoot("review");
  await dts.tab("Tracks", "Tracce");
  await dts.pick("Z2_SAR2_GPS1");
  await shoot("track");
  await dts.tab("Prints", "Stampe");
  await shoot("prints", page.locator(".search-panel"));
  await dts.tab("Log", "Cronologico");
  await page.getByLabel(t("Hide automatic", "Nascondi automatiche")).check();
  await shoot("log", page.locator(".search-panel"));
  await dts.tab("Places", "Luoghi");
  await dts.pick("PUA");
  await dts.press("Area round it", "Area attorno");
  await page.getByRole("button", { name: /^25\s%/ }).click();
  await shoot("area");

  const [link] = await api.get<{ url: string }[]>(`${search}/missions/Z5/team-links`);
  const geolocation = { latitude: 46.2035, longitude: 11.1055, accuracy: 10 };
  const phone = await newScreen({ ...PHONE, geolocation, permissions: ["geolocation"] });
  await phone.goto(link?.url ?? "");
  await new Operator(phone).sees("Ready to work with no signal", "Pronta anche senza segnale");
  await camera(phone)("team-page");
});
