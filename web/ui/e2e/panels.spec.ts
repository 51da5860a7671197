import type { Page } from "@playwright/test";
import { test as base, expect } from "./harness";
import { corners, MapMouse, newSearch, polygon } from "./map";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).filter({ visible: true });
const tab = (page: Page, name: string) => page.getByRole("tab", { name }).click();
const panel = (page: Page) => page.getByRole("tabpanel");

const test = base.extend<{ search: string }>({
  search: async ({ page, api, signIn }, use) => {
    const search = await newSearch(api);
    await api.post(`${search}/missions`, { geometry: polygon(corners(-600, -600, -100, -100)) });
    const members = [{ name: "Prova Uno", leader: true }, { name: "Prova Due" }];
    await api.post(`${search}/teams`, { type: "SAR", ente_sar: "VVF", members });
    await signIn(page, "dts");
    await new MapMouse(page).open(search);
    await use(search);
  },
});

test("a swapped position is queried, and a place is corrected and undone", async ({ page, search: _ }) => {
  await tab(page, "Luoghi");
  await button(page, "Aggiungi").click();
  await button(page, "Ultimo punto noto (UPN)").click();
  await page.getByLabel("Posizione").fill("11.105, 46.203");
  await page.getByRole("button", { name: /^Usa 46/ }).click();
  await expect(panel(page).locator("output")).toContainText("46°12'10");
  await tab(page, "Squadre");
  await tab(page, "Luoghi");
  await button(page, "Segna").click();

  await button(page, "Correggi").click();
  await button(page, "Sulla mappa").click();
  await new MapMouse(page).click([300, -500]);
  await button(page, "Salva").click();
  await expect(page.getByText("UPN: modifica salvata")).toBeVisible();
  await expect(panel(page)).toContainText("46°11'4");
  await page.keyboard.press("Control+z");
  await expect(panel(page)).toContainText("46°12'10");
});

test("a stale edit keeps its text, and spares the other's fields", async ({ page, api, search }) => {
  await new MapMouse(page).click([-300, -300]);
  await button(page, "Correggi i dati").click();
  await page.getByLabel("Note").fill("Rovi");
  const { version } = await api.get<{ version: number }>(`${search}/missions/Z1`);
  await api.send("PATCH", `${search}/missions/Z1`, { version, note: "Fango", description: "Bosco" });
  await button(page, "Salva").click();
  await expect(page.getByRole("alert")).toContainText("Ora risulta: «Fango»");
  await expect(page.getByLabel("Note")).toHaveValue("Rovi");
  await button(page, "Salva").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await api.get(`${search}/missions/Z1`)).toMatchObject({ note: "Rovi", description: "Bosco" });
});

test("two clicks assign, a mistake is cancelled, and new members make a new team", async ({ page, search: _ }) => {
  await button(page, "Assegna").click();
  await page.getByRole("button", { name: /^SAR1/ }).click();
  await page.getByRole("region", { name: "In battuta" }).getByRole("button", { name: /^Z1/ }).click();
  await button(page, "Assegnata per errore").click();
  await button(page, "Togli l'assegnazione").click();
  await expect(page.getByRole("heading", { name: "Z1 · Da battere" })).toBeVisible();

  await tab(page, "Squadre");
  await button(page, "Cambia componenti o dati").click();
  await page.getByLabel("Nome 3").fill("Prova Tre");
  await button(page, "Salva").click();
  await expect(page.getByRole("article", { name: "SAR2" })).toContainText("Prova Tre");
  await expect(page.getByText("Sciolte (1)")).toBeVisible();
});

test("a link is shared and revoked, and a closed search is read-only", async ({ page, search: _ }) => {
  await tab(page, "Ricerca");
  await button(page, "Nuovo link").click();
  await button(page, "Crea il link").click();
  await button(page, "Collega un GIS").click();
  const address = await page.getByLabel("GeoJSON").inputValue();
  expect((await fetch(address)).ok).toBe(true);
  await page.keyboard.press("Escape");
  await button(page, "Revoca").click();
  await button(page, "Revoca il link").click();
  await expect(panel(page)).toContainText("Revocato");
  expect((await fetch(address)).ok).toBe(false);

  await button(page, "Chiudi la ricerca").click();
  await page.getByLabel("Motivo").selectOption("found");
  await page.getByRole("dialog").getByRole("button", { name: "Chiudi la ricerca" }).click();
  await expect(page.getByText("Sola lettura")).toBeVisible();
  await tab(page, "Mission");
  await expect(panel(page).getByRole("button")).toHaveText([/Z1/]);
});
