import { expect, test } from "./harness";

test("a drill runs from setup to the all-clear", async ({ page, api, signIn }, info) => {
  const press = (name: string) => page.getByRole("button", { name, exact: true }).first().click();
  const open = (name: string) => page.getByRole("link", { name }).click();
  await api.send("PUT", "/hospital/sites/ALTROVE", { name: "Ospedale di Altrove" });
  await signIn(page);
  await page.goto("/#/hospital/setup");
  await press("Aggiungi un ospedale");
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Codice").fill("ATTIVA");
  await dialog.getByLabel("Nome").fill("Ospedale di Prova");
  await dialog.getByRole("button", { name: "Salva" }).click();
  await expect(dialog).toBeHidden();
  await expect(page.getByText("Non confermato dalla direzione sanitaria")).toHaveCount(4);
  const download = page.waitForEvent("download");
  await press("Scarica");
  await (await download).saveAs(info.outputPath("plan.json"));
  await page.locator("input[type=file]").setInputFiles(info.outputPath("plan.json"));
  await expect(page.getByText("Il piano è in vigore")).toBeVisible();

  await open("Attivazione");
  await page.getByLabel("In arrivo qui").fill("25");
  await page.getByLabel("Di cui rossi").fill("8");
  await page.getByLabel("NBCR").selectOption("chemical");
  await page.getByLabel("È un'esercitazione").check();
  await expect(page.getByText("Livello suggerito: 2")).toBeVisible();
  await press("Avvia l'esercitazione");
  await expect(page.getByText("ESERCITAZIONE", { exact: true })).toBeVisible();
  await expect(page.getByText("6: ne mancano fino a 2")).toBeVisible();

  await open("Cascata");
  await expect(page.getByText("Questa È un'esercitazione.")).toBeVisible();
  await press("Conferma");
  await expect(page.getByText("1/19 confermati")).toBeVisible();

  await open("Schede operative");
  await expect(page.getByRole("link", { name: "Vigilanza" })).toBeVisible();
  await open("Team leader");
  await page.getByLabel("Compila la scheda di allarme").click();
  await expect(page.getByText(/^prova-\w+ · \d\d:\d\d$/)).toBeVisible();

  await open("Attivazione");
  await press("Cessato allarme");
  await press("Dichiara il cessato allarme");
  await expect(page.getByText("L'ospedale è nello stato BASE.")).toBeVisible();
});
