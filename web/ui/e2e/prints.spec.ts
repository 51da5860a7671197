import { expect, expectAccessible, test } from "./harness";
import { corners, polygon } from "./map";
import { button, openSection, searchWithSortie } from "./sorties";

test("a printed sheet is flagged when restricted ground appears on its mission", async ({ page, api, signIn }) => {
  const search = await searchWithSortie(api);
  await signIn(page, "operator");
  await openSection(page, search, /Stampe/);
  await page.getByRole("tabpanel", { name: "Stampe" }).getByRole("button", { name: "Modifica" }).click();
  await page.getByLabel("Canale radio").fill("Canale 73");
  await button(page, "Salva").click();
  await expect(page.getByText("Canale 73")).toBeVisible();

  const saved = page.waitForEvent("download");
  await button(page, "Stampa le schede (1)").click();
  expect((await saved).suggestedFilename()).toBe("Z1.pdf");
  await page.getByText("Già stampate (1)").click();
  const flag = page.getByText("Scheda da ristampare").filter({ visible: true });
  await expect(flag).toHaveCount(0);

  await api.post(`${search}/restricted-areas`, { geometry: polygon(corners(20, 20, 60, 60)) });
  await expect(flag).toBeVisible();
  await expectAccessible(page);
  await page.screenshot({ path: test.info().outputPath("prints.png") });
  await page.getByRole("tab", { name: /Mission/ }).click();
  await flag.click();
  await expect(page.getByText("Modifiche successive: aree interdette.")).toBeVisible();
  await page.screenshot({ path: test.info().outputPath("mission.png") });
  await button(page, "Stampa la scheda squadra").click();
  await expect(flag).toHaveCount(0);
});
