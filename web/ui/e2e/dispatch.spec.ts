import type { Page } from "@playwright/test";
import { type Api, expect, test } from "./harness";

const PHONE = { viewport: { width: 390, height: 800 }, locale: "it-IT" };

const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
const panel = (page: Page) => page.getByRole("complementary");
const tile = (page: Page, code: string) =>
  page.getByRole("region", { name: "Mezzi" }).getByRole("button", { name: code });

/** A room with two stands; the crew is aboard the MSA, which is alone at its own. */
async function openRoom(api: Api, code: string, dispatcher: string, crew: string): Promise<string> {
  const room = `/dispatch/rooms/${code}`;
  await api.send("PUT", room, { name: `SOREU Valfinta ${code}`, members: [dispatcher] });
  await api.post(`${room}/stands`, { code: "ALTA", name: "Valfinta Alta", lat: 45.93, lon: 9.42 });
  await api.post(`${room}/stands`, { code: "BASSA", name: "Valfinta Bassa", lat: 45.88, lon: 9.36 });
  await api.post(`${room}/vehicles`, {
    code: `${code}-A1`,
    kind: "MSA",
    radio: "701",
    stand: "ALTA",
    operative: true,
    crew: [crew],
  });
  await api.post(`${room}/vehicles`, { code: `${code}-B1`, kind: "MSB", stand: "BASSA", operative: true });
  return room;
}

function takeCall(api: Api, room: string, place: string): Promise<{ id: number }> {
  const details = { place, position: { lat: 45.9, lon: 9.4 } };
  return api.post(`${room}/calls`, { details, answers: { conscious: "no", breath: "no" } });
}

test("a red call runs from intake to state 7, with one press made offline", async ({
  page,
  api,
  signIn,
  newScreen,
}) => {
  const phone = await newScreen(PHONE);
  const crew = await signIn(phone, "crew");
  await openRoom(api, "R", (await signIn(page, "dispatcher")).username, crew.username);
  await api.post("/dispatch/hospitals", { code: "H-PROVA", name: "Ospedale di Prova", lat: 45.89, lon: 9.38 });
  await page.goto("/");
  await phone.goto("/");
  await expect(tile(page, "R-A1")).toContainText("Libero");

  await page.keyboard.press("n");
  await expect(page.getByLabel("Località e indirizzo")).toBeFocused();
  await page.keyboard.type("Valfinta, via di Prova 1");
  await page.keyboard.press("Tab");
  await page.keyboard.type("45.89, 9.37");
  await page.keyboard.press("Tab");
  await page.keyboard.type("44");
  await expect(panel(page)).toContainText("Minimo: Rosso avanzato");
  await page.keyboard.press("Control+Enter");
  await expect(panel(page).getByRole("listitem").first()).toContainText("R-A1");
  await expect(panel(page)).toContainText("linea d'aria");
  await page.keyboard.press("1");

  await button(phone, "1 · Diretto intervento").click();
  await expect(tile(page, "R-A1")).toContainText("Diretto intervento");
  await tile(page, "R-A1").click();
  await button(page, "Indica l'ospedale").click();
  await button(page, "Scegli Ospedale di Prova").click();
  await expect(phone.getByText("Ospedale: Ospedale di Prova")).toBeVisible();

  await phone.context().setOffline(true);
  await button(phone, "2 · Arrivato intervento").click();
  await expect(button(phone, "3 · Diretto ospedale")).toBeEnabled();
  await expect(tile(page, "R-A1")).toContainText("Diretto intervento");
  const backOnline = Date.now();
  await phone.context().setOffline(false);
  const times = page.getByRole("list", { name: "Orari" }).getByRole("listitem");
  await expect(times.nth(1)).toContainText("INPRIMIS");
  expect(Date.parse((await times.nth(1).locator("time").getAttribute("datetime")) ?? "")).toBeLessThan(backOnline);

  for (const state of ["3 · Diretto ospedale", "4 · Arrivato ospedale", "5 · Libero ospedale"])
    await button(phone, state).click();
  await expect(tile(page, "R-A1")).toContainText("Libero ospedale");
  await expect(button(page, "In missione 1")).toBeVisible();
  await button(phone, "6 · Rientro postazione").click();
  await expect(button(page, "Rientro 1")).toBeVisible();
  await button(phone, "7 · Termine attività").click();
  await button(phone, "Operativo").click();
  await expect(button(page, "Libero 2")).toBeVisible();
  await expect(times.filter({ hasText: "INPRIMIS" })).toHaveCount(7);
});

test("a call interrupts a transit; its blue time is owed, and its vehicle diverted", async ({
  page,
  api,
  signIn,
  newScreen,
}) => {
  const phone = await newScreen(PHONE);
  const crew = await signIn(phone, "crew");
  const room = await openRoom(api, "T", (await signIn(page, "dispatcher")).username, crew.username);
  await page.goto("/");
  await phone.goto("/");

  await button(phone, "Richiedi un transito").click();
  await expect(page.getByRole("alert")).toContainText("RQ_STAZ · T-A1");
  const transits = page.getByRole("region", { name: "Transiti" });
  await expect(transits).toContainText("Lascia Valfinta Alta senza mezzi liberi");
  await button(page, "Assegna").click();
  await expect(page.getByText("RQ_STAZ")).toBeHidden();
  await button(phone, "DIRETTO IN STAZIONAMENTO").click();
  await expect(tile(page, "T-A1")).toContainText("In transito");

  await takeCall(api, room, "Via Prima 1");
  const second = await takeCall(api, room, "Via Seconda 2");
  await button(page, /Via Prima 1/).click();
  await button(page, "Invia T-A1").click();
  await page.getByLabel("Località").fill("Valfinta");
  await page.getByLabel("Indirizzo").fill("Piazza Finta 3");
  await page.keyboard.press("Enter");
  await expect(transits).toBeHidden();
  await expect(button(phone, "1 · Diretto intervento")).toBeVisible();
  await tile(page, "T-A1").click();
  await expect(panel(page)).toContainText("Valfinta, Piazza Finta 3");

  await button(page, "Inserisci l'orario 2").click();
  await button(page, "Salva").click();
  const times = page.getByRole("list", { name: "Orari" });
  await expect(times).toContainText(/mancante.*provvisorio/);
  await page.getByRole("link", { name: "Orari blu 1" }).click();
  await expect(page.getByRole("table", { name: crew.username })).toContainText("Arrivato intervento");
  await button(page, "Correggi l'orario 2").click();
  await button(page, "Salva").click();
  await expect(times).toContainText("a mano");
  await expect(page.getByText("Nessun orario è provvisorio.")).toBeVisible();

  await button(page, "Devia").click();
  await page.getByLabel("Sulla chiamata").selectOption(`${second.id}`);
  await page.getByLabel("Motivo").fill("Più vicino");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("region", { name: "In attesa" })).toContainText("Via Prima 1");
  await expect(phone.getByText("Via Seconda 2")).toBeVisible();

  await page.getByRole("link", { name: "Registro" }).click();
  await expect(page.getByRole("table")).toContainText("Transito di T-A1 interrotto da una chiamata");
  await page.getByRole("link", { name: "Chiamate" }).click();
  await expect(page.getByRole("table")).toContainText("Via Seconda 2");
  await page.getByRole("link", { name: "Allarmi" }).click();
  await expect(page.getByRole("table")).toContainText("RQ_STAZ");
  await page.getByLabel("Tipo", { exact: true }).selectOption("MISS_NA");
  await expect(page.getByText("Nessun allarme.")).toBeVisible();
});

test("an alarm rings until it is muted, and says when the browser keeps it silent", async ({ page, api, signIn }) => {
  const room = await openRoom(api, "S", (await signIn(page, "dispatcher")).username, "nessuno");
  await api.post(`${room}/transits`, { vehicle: "S-B1" });
  // Under automation Chromium lets any page sound, so the block is played here. Tones are counted on the page.
  await page.addInitScript(() => {
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function () {
      document.body.dataset.rings = `${Number(document.body.dataset.rings ?? 0) + 1}`;
      start.call(this);
    };
    window.AudioContext = class extends AudioContext {
      constructor() {
        super();
        void this.suspend();
      }
    };
  });
  await page.clock.install();
  await page.goto("/");
  const rings = async () => {
    await page.clock.runFor(4000);
    return Number(await page.locator("body").getAttribute("data-rings"));
  };
  await button(page, "Audio bloccato").click();
  await expect.poll(rings).toBeGreaterThan(0);
  await button(page, "Silenzia gli allarmi").click();
  await expect(button(page, "Allarmi muti")).toBeVisible();
  const muted = await rings();
  expect(await rings()).toBe(muted);
  await button(page, "Allarmi muti").click();
  await expect.poll(rings).toBeGreaterThan(muted);
});
