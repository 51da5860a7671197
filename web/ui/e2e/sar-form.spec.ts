import { expect, expectAccessible, test } from "./harness";
import { MapMouse, newSearch } from "./map";

test("two people fill in the SAR form; it is counted, then erased", async ({ page, api, signIn, newScreen }, info) => {
  const search = await newSearch(api);
  await api.post(`${search}/sar-form/phone-positions`, { person: 1, position: "46.202, 11.103", radius_m: 300 });
  const other = await newScreen();
  for (const screen of [page, other]) {
    await signIn(screen, "dts");
    await new MapMouse(screen).open(search);
    await screen.getByRole("tab", { name: "Persona" }).click();
    await screen.getByRole("button", { name: "Apri", exact: true }).click();
  }
  await page.getByLabel("Nome e cognome").fill("Prova Dispersa");
  await page.getByLabel("Abbigliamento").fill("Giacca rossa");
  await other.getByLabel("Abbigliamento").fill("Berretto blu");
  await other.getByRole("button", { name: "Salva", exact: true }).click();
  await page.getByRole("button", { name: "Tieni entrambi" }).click();
  await page.getByRole("button", { name: "Salva", exact: true }).click();
  await expect(other.getByLabel("Abbigliamento")).toHaveValue("Berretto blu\nGiacca rossa");
  await page.screenshot({ path: info.outputPath("form.png") });
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  await api.post(`${search}/status`, { status: "closed", reason: "found" });
  await page.getByRole("button", { name: "Cancella i dati personali" }).click();
  await page.getByLabel("Per confermare").fill("Valfinta");
  await page.screenshot({ path: info.outputPath("erasure.png") });
  await page.getByRole("button", { name: "Cancella per sempre" }).click();
  await expect(page.getByText("Prova Dispersa")).toHaveCount(0);

  await page.goto("/#/searches");
  await page.getByRole("link", { name: "Statistiche" }).click();
  await page.getByLabel("Solo esercitazioni").check();
  await expect(page.getByRole("table")).toContainText("Sala operativa");
  await page.screenshot({ path: info.outputPath("statistics.png") });
});
