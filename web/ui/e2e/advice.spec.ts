import { expect, test } from "./harness";
import { corners, newSearch, polygon } from "./map";
import { button, openSection } from "./sorties";

test("a ring gives the radius, and the DTS reorders the priorities", async ({ page, api, signIn }) => {
  const search = await newSearch(api);
  await api.post(`${search}/missions`, { geometry: polygon(corners(400, 0, 700, 300)) });
  await api.post(`${search}/missions`, { geometry: polygon(corners(0, 0, 300, 300)) });
  await signIn(page, "dts");
  await openSection(page, search, /Luoghi/);
  await page.getByRole("button", { name: /^PUA/ }).click();
  await button(page, "Area attorno").click();
  await page.getByLabel("Categoria della persona").selectOption("gatherer");
  await page.getByRole("combobox", { name: "Terreno" }).selectOption("flat");
  await expect(page.getByText("La tabella non ha distanze")).toBeVisible();
  await page.getByLabel("Categoria della persona").selectOption("dementia");
  await page.getByRole("button", { name: /^50/ }).click();
  await expect(page.getByLabel("Raggio")).toHaveValue("1000");
  await page.screenshot({ path: test.info().outputPath("radius.png") });
  await button(page, "Traccia").click();
  await expect(page.getByRole("heading", { name: "AREA_RICERCA2" })).toBeVisible();

  await page.getByRole("tab", { name: "Priorità" }).click();
  const rows = page.getByRole("list", { name: "Graduatoria" }).getByRole("listitem");
  await expect(rows).toContainText(["Z2", "Z1"]);
  await rows.last().getByRole("button", { name: "Correggi" }).click();
  await page.getByRole("textbox", { name: "Peso" }).fill("10");
  await page.getByLabel("Motivo, per il cronologico").fill("Un testimone");
  await button(page, "Salva").click();
  await expect(rows).toContainText(["Z1", "Z2"]);
  await page.getByLabel("Colora la mappa").check();
  await page.screenshot({ path: test.info().outputPath("priorities.png") });
  await rows.first().getByRole("button", { name: "Assegna" }).click();
  await page.getByLabel("Partenza").fill("10/06/2025 20:30");
  await page.getByLabel("Partenza").blur();
  await expect(page.getByRole("dialog").getByText("Finisce dopo il tramonto")).toBeVisible();
});
