import type { Page } from "@playwright/test";
import { type Api, expect, test } from "./harness";
import { corners, MapMouse } from "./map";
import { addTrack, button, gpx, HALF, lanes, MORNING, openSection, searchWithSortie, WHOLE } from "./sorties";

const TRACK = "Z1_SAR1_GPS1.gpx";

async function openReview(page: Page, search: string) {
  const mouse = new MapMouse(page);
  await mouse.open(search);
  await mouse.click([100, 100]);
  const review = page.getByRole("region", { name: "Verifica di Z1" });
  await expect(review).toContainText("POD (stima)");
  return review;
}

function expectStates(api: Api, search: string) {
  return expect.poll(async () => {
    const { missions } = await api.get<{ missions: { code: string; state: string }[] }>(`${search}/board`);
    return missions.map(({ code, state }) => `${code} ${state}`).join(", ");
  });
}

test("late paperwork is corrected; the verdict is given, reviewed and partly reopened", async ({
  page,
  api,
  signIn,
}) => {
  const search = await searchWithSortie(api, { at: "2025-06-10T10:00:00Z" });
  await signIn(page, "operator");
  const review = await openReview(page, search);
  await expect(review).toContainText("Non c'è una traccia GPS");
  await expect(button(page, "Battuta")).toBeDisabled();

  await addTrack(api, search, TRACK, gpx(lanes(WHOLE), MORNING));
  await button(page, "Correggi gli orari").click();
  await expect(review).toContainText("Può essere BATTUTA");
  await button(page, "Battuta").click();
  await expectStates(api, search).toBe("Z1 BATTUTA");

  await api.post(`${search}/tracks/1/withdraw`);
  await expect(button(page, "Conferma battuta")).toBeDisabled();
  await api.post(`${search}/tracks/1/restore`);
  await button(page, "Conferma battuta").click();

  await button(page, "Riapri una parte").click();
  await expect(page.locator(".hint-line")).toBeVisible();
  await new MapMouse(page).click(...corners(100, -80, 300, 200));
  await review.getByLabel("Perché va battuta di nuovo").fill("Rovi fitti");
  await button(page, "Riapri questa parte").click();
  await expectStates(api, search).toBe("Z1 BATTUTA, Z2 DA_BATTERE");
});

test("under the threshold only the DTS decides, with a note", async ({ page, api, signIn, newScreen }) => {
  const search = await searchWithSortie(api);
  await addTrack(api, search, TRACK, gpx(lanes(HALF), MORNING));
  await signIn(page, "operator");
  await expect(await openReview(page, search)).toContainText("solo il DTS");
  await expect(button(page, "Battuta")).toBeDisabled();

  const dts = await newScreen();
  await signIn(dts, "dts");
  await openReview(dts, search);
  await button(dts, "Battuta").click();
  await dts.getByLabel("Nota del DTS").fill("Il resto è prato aperto");
  await dts.getByLabel("Rinuncio alle lacune").check();
  await button(dts, "Dichiara BATTUTA").click();
  await expect(button(page, "Riapri")).toBeVisible();
  await expectStates(api, search).toBe("Z1 BATTUTA");

  await button(page, "Crea una mission dalla lacuna 1").click();
  await expectStates(api, search).toBe("Z1 BATTUTA, Z2 DA_BATTERE");
});

test("a night sweep is shown apart and sent back with a note", async ({ page, api, signIn }) => {
  const night = "2025-06-10T22:00:00Z";
  const search = await searchWithSortie(api, { at: night });
  await addTrack(api, search, TRACK, gpx(lanes(HALF), night));
  await signIn(page, "dts");
  const review = await openReview(page, search);
  await expect(review).toContainText(/Di notte(49|50|51)\s%/);
  await expect(button(page, "Battuta")).toBeDisabled();
  await button(page, "Rimanda da battere").click();
  await review.getByLabel("Perché va battuta di nuovo").fill("Di notte");
  await button(page, "Riporta a DA_BATTERE").click();
  await expectStates(api, search).toBe("Z1 DA_BATTERE");
});

test("an untimed track counts on the operator's word, which a viewer cannot give", async ({
  page,
  api,
  signIn,
  newScreen,
}) => {
  const search = await searchWithSortie(api);
  await addTrack(api, search, TRACK, gpx(lanes(HALF), undefined));
  const viewer = await newScreen();
  await signIn(viewer, "viewer");
  const watched = await openReview(viewer, search);
  await expect(watched.getByRole("button")).toHaveText(["Vedi la traccia"]);

  await signIn(page, "operator");
  await openReview(page, search);
  await button(page, "Confermo: percorsa di giorno").click();
  await expect(watched.getByRole("list", { name: "Lacune" })).toContainText(/Lacuna 11,2\sha/);
  await button(page, "Crea mission dalle lacune").click();
  await expectStates(api, search).toBe("Z1 IN_BATTUTA, Z2 DA_BATTERE");
});

test("work in water takes its leader's word", async ({ page, api, signIn }) => {
  const search = await searchWithSortie(api, { type: "SMZ", zone: { water: true } });
  await signIn(page, "operator");
  await openReview(page, search);
  await button(page, "Battuta").click();
  await page.getByLabel("Dichiarazione del capo squadra").fill("Fondale ispezionato");
  await button(page, "Dichiara BATTUTA").click();
  await expectStates(api, search).toBe("Z1 BATTUTA");
});

test("the overview totals the hectares and shows the untouched ground", async ({ page, api, signIn }) => {
  const search = await searchWithSortie(api);
  await signIn(page, "viewer");
  await openSection(page, search, /Ricerca/);
  const overview = page.getByRole("region", { name: "Ettari per stato" });
  await expect(overview).toContainText(/In battuta2,4\sha/);
  const painted = () => new MapMouse(page).painted([-430, -370]);
  expect(await painted()).toBe(false);
  await overview.getByLabel(/senza zone né tracce: 31[12]\sha/).check();
  await expect.poll(painted).toBe(true);
});
