import { expect, test } from "./harness";
import { corners, MapMouse, newSearch, polygon } from "./map";

test("people check in, make a team and take a GPS, and the closing form lists them", async ({ page, api, signIn }) => {
  const button = (name: string) => page.getByRole("button", { name, exact: true }).filter({ visible: true });
  const tab = (name: string) => page.getByRole("tab", { name }).click();
  const search = await newSearch(api);
  await api.post(`${search}/missions`, { geometry: polygon(corners(-600, -600, -100, -100)) });
  await signIn(page, "dts");
  await new MapMouse(page).open(search);

  await tab("Presenze");
  await page.getByLabel("Nominativo").fill("=1+1");
  await page.getByLabel("Qualifica").fill("TAS2");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Nominativo")).toBeFocused();
  await button("Importa").click();
  const buffer = Buffer.from("Nome;Ente;Tel\n<b>;VVF;0461\n;VVF;\n../x;CNSAS;+39 000\n");
  await page.getByRole("dialog").locator("[type=file]").setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer });
  await expect(page.getByRole("row", { name: /^3 .*Manca il nome/ })).toBeVisible();
  await button("Importa (2)").click();

  await tab("Squadre");
  await button("Nuova squadra").click();
  await expect(page.getByRole("dialog").locator("datalist option")).toHaveCount(3);
  await page.getByLabel("Nome 1").fill("<b> · VVF · n. 2");
  await expect(page.getByLabel("Telefono 1")).toHaveValue("0461");
  await page.getByLabel("Nome 2").fill("Prova Due");
  await button("Forma la squadra").click();
  await expect(page.getByRole("article", { name: "SAR1" })).toBeVisible();
  await api.post(`${search}/missions/Z1/assign`, { team: "SAR1" });

  await tab("Presenze");
  await expect(page.getByRole("region", { name: "Sul campo" }).getByRole("listitem")).toHaveText([
    /<b>.*SAR1/,
    /Prova Due/,
  ]);
  await button("Uscita: ../x").click();
  await expect(page.getByRole("region", { name: "Usciti" })).toContainText("../x");
  await tab("Materiale");
  await page.getByLabel("Numero").fill("7");
  await button("Consegna").click();
  await expect(button("Restituito")).toBeVisible();
  await tab("Turni");
  await page.getByLabel("Sicurezza").selectOption("1");
  await expect(page.getByLabel("Sicurezza")).toHaveValue("1");
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Scarica il gestionale" }).click();
  expect((await download).suggestedFilename()).toMatch(/^\d{8}_(GIORNO|NOTTE)\.xlsx$/);

  await tab("Ricerca");
  await button("Chiudi la ricerca").click();
  await expect(page.getByRole("dialog")).toContainText(/Ancora sul campo.*SAR1.*presenti \(1\).*=1\+1.*GPS 7 \(SAR1\)/);
});
