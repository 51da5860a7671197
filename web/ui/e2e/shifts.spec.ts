import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./harness";
import { corners, lonLat, polygon } from "./map";

const MARKUP = "<b>Prova</b>";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).filter({ visible: true });
const field = (page: Page, name: string) => page.getByLabel(name, { exact: true }).filter({ visible: true }).last();
const tab = (page: Page, name: string) => page.getByRole("tab", { name }).click();
const entries = (page: Page) => page.getByRole("list", { name: "Voci" }).getByRole("listitem");
const shot = (page: Page, name: string) => page.screenshot({ path: test.info().outputPath(`${name}.png`) });

async function confirm(page: Page, name: string): Promise<void> {
  await page.getByRole("dialog").getByRole("button", { name, exact: true }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

async function write(page: Page, text: string): Promise<void> {
  await page.keyboard.press("c");
  await expect(field(page, "Testo")).toBeFocused();
  await page.keyboard.insertText(text);
  await page.keyboard.press("Enter");
  await expect(entries(page).first()).toContainText(text);
  await expect(field(page, "Testo")).toHaveValue("");
}

async function tryToClose(page: Page): Promise<void> {
  await tab(page, "Ricerca");
  await button(page, "Chiudi la ricerca").click();
  await page.getByRole("dialog").getByLabel("Motivo").selectOption("found");
  await page.getByRole("dialog").getByRole("button", { name: "Chiudi la ricerca" }).click();
}

test("two shifts run a search from the first call to closing", async ({ page: day, api, signIn, newScreen }) => {
  test.slow();
  const night = await newScreen();
  await signIn(day, "operator");
  const { username: relief } = await signIn(night, "dts");
  let search = "";

  await test.step("the first call", async () => {
    await day.goto("/#/searches");
    await button(day, "Nuova ricerca").click();
    await day.getByLabel("Località").fill(`Valfinta ${MARKUP}`);
    await confirm(day, "Apri la ricerca");
    await expect(day.getByRole("heading", { name: `Valfinta ${MARKUP}` })).toBeVisible();
    search = new URL(day.url()).hash.slice(1);
    await write(day, `Chiama ${MARKUP}: il padre non è rientrato`);
    await day.getByText("Enti da avvisare").click();
    await button(day, "Segna l'avviso").first().click();
    await confirm(day, "Annota");
    await expect(day.getByText("1/6")).toBeVisible();
    await day.getByText("Enti da avvisare").click();
  });

  await test.step("the Modulo SAR is begun", async () => {
    await tab(day, "Persona");
    await button(day, "Compila il modulo").click();
    await field(day, "Richiedente").fill(MARKUP);
    await tab(day, "Persona 1");
    await field(day, "Nome e cognome").fill(`Disperso ${MARKUP}`);
    await button(day, "Salva").click();
    await expect(day.getByText("Tutto salvato")).toBeVisible();
    await day.keyboard.press("Escape");
    await expect(day.getByRole("tabpanel")).toContainText(`Disperso ${MARKUP}`);
  });

  await test.step("rescuers check in, and a team goes out", async () => {
    const [lon, lat] = lonLat([-40, 60]);
    await api.post(`${search}/points`, { type: "PUA", position: `${lat}, ${lon}` });
    await api.post(`${search}/areas`, { centre: "PUA", radius_m: 400 });
    await api.post(`${search}/missions`, { geometry: polygon(corners(0, 0, 200, 120)) });
    await tab(day, "Presenze");
    for (const name of [MARKUP, "Prova Due"]) {
      await day.getByLabel("Nominativo").fill(name);
      await day.keyboard.press("Enter");
      await expect(day.getByRole("region", { name: "Al posto di comando" })).toContainText(name);
      await expect(day.getByLabel("Nominativo")).toHaveValue("");
    }
    await tab(day, "Squadre");
    await button(day, "Nuova squadra").click();
    await day.getByLabel("Nome 1").fill(MARKUP);
    await day.getByLabel("Nome 2").fill("Prova Due");
    await confirm(day, "Forma la squadra");
    await expect(day.getByRole("article", { name: "SAR1" })).toContainText(MARKUP);
    const at = new Date(Date.now() - 3_600_000).toISOString();
    await api.post(`${search}/missions/Z1/assign`, { team: "SAR1", at });
    await api.post(`${search}/missions`, { geometry: polygon(corners(0, 130, 200, 250)) });
    await tab(day, "Presenze");
    await expect(day.getByRole("region", { name: "Sul campo" })).toContainText(MARKUP);
  });

  await test.step("a message is corrected, and the day shift hands over", async () => {
    await write(day, "sar 1 trova uno zaino in Z2");
    await entries(day)
      .first()
      .getByRole("button", { name: /^Rettifica/ })
      .click();
    await field(day, "Testo").fill("SAR1 trova uno zaino in Z1");
    await confirm(day, "Annota");
    await expect(entries(day).locator("s")).toContainText("zaino in Z2");
    await day.getByLabel("Nascondi automatiche").check();
    await day.getByLabel("Solo su").selectOption("SAR1");
    await expect(entries(day)).toHaveCount(2);
    await expect(entries(day).first().getByRole("button", { name: "Z1", exact: true })).toBeVisible();
    await expectAccessible(day);
    await shot(day, "log");
    await button(day, "Consegne").click();
    await day.getByLabel("Nota per il turno").fill(`Richiamare ${MARKUP}`);
    await confirm(day, "Passa le consegne");
  });

  await test.step("the night shift takes over, and looks back", async () => {
    await night.goto(day.url());
    await button(night, "Leggi").click();
    await expect(night.getByRole("dialog")).toContainText(/SAR1 su Z1 dal.*non avvisati \(5\).*Richiamare <b>/s);
    await shot(night, "handover");
    await expect(day.getByText("Consegne da prendere in carico")).toBeVisible();
    await confirm(night, "Prendi in carico");
    await expect(day.getByText("Consegne da prendere in carico")).toBeHidden();
    await tab(night, "Cronologico");
    await expect(entries(night).first()).toContainText(relief);

    const past = night.waitForResponse(/layer=zones&seq=/);
    await entries(night)
      .filter({ hasText: /Z1/ })
      .last()
      .getByRole("button", { name: /^La mappa/ })
      .click();
    expect(await (await past).text()).toContain("DA_BATTERE");
    await expect(night.getByText(/Questo è il passato: la mappa al \d/)).toBeVisible();
    await expect(night.getByRole("tab")).toHaveCount(0);
    await button(night, "Voce successiva").click();
    await expect(night.getByRole("region", { name: "Replay" })).toContainText("Ingresso del soccorritore 1");
    await shot(night, "replay");
    await button(night, "Riproduci").click();
    await expect(night.getByRole("region", { name: "Replay" })).toContainText("Z1 assegnata");
    await button(night, "Pausa").click();
    await night.getByLabel("Vai a un orario").fill("01/01/2099 00:00");
    await night.keyboard.press("Enter");
    await expect(night.getByRole("region", { name: "Replay" })).toContainText("prese in carico");
    await button(night, "Torna al presente").click();
  });

  await test.step("closing waits for the team that is still out", async () => {
    await tryToClose(night);
    await expect(night.getByRole("dialog").getByRole("alert")).toContainText("SAR1");
    await night.keyboard.press("Escape");
    await tab(night, "Squadre");
    await button(night, "È rientrata").first().click();
    await confirm(night, "Registra il rientro");
    await tryToClose(night);
    await expect(day.getByText("Sola lettura")).toBeVisible();
    await tab(night, "Cronologico");
    await expect(entries(night).filter({ hasText: `Chiama ${MARKUP}` })).toHaveCount(1);
    for (const page of [day, night]) await expect(page.locator("b", { hasText: "Prova" })).toHaveCount(0);
    const download = night.waitForEvent("download");
    await night.getByRole("link", { name: "PDF", exact: true }).click();
    await (await download).saveAs(test.info().outputPath("log.pdf"));
    expect((await download).suggestedFilename()).toMatch(/^\d{8}_VALFINTA_B_PROVA_B_CRONOLOGICO\.pdf$/);
  });
});
