import { expect, test } from "./harness";
import { lonLat } from "./map";
import { button, openSection, searchWithSortie } from "./sorties";

test("a tracker shows its team, and its SOS stands until acknowledged", async ({ page, api, signIn }) => {
  const search = await searchWithSortie(api, { at: new Date().toISOString() });
  await signIn(page, "operator");
  await openSection(page, search, /Squadre/);
  await button(page, "Tracker").click();
  await button(page, "Nuovo tracker").click();
  const url = await page.getByLabel("Indirizzo", { exact: true }).inputValue();
  await expect(page.getByAltText("Codice QR").first()).not.toHaveJSProperty("naturalWidth", 0);
  await page.screenshot({ path: test.info().outputPath("codes.png") });
  await page.keyboard.press("Escape");

  const [lon, lat] = lonLat([60, 60]);
  await fetch(`${url}?lat=${lat}&lon=${lon}&timestamp=${Date.now()}&batt=64&alarm=sos`);
  await expect(page.getByText(/\d+ s fa · batteria 64 %/)).toBeVisible();
  const alarm = page.getByRole("alert").getByText("SOS da SAR1");
  await expect(alarm).toBeVisible();
  await page.screenshot({ path: test.info().outputPath("alarm.png") });
  await page.reload();
  await expect(alarm).toBeVisible();
  await button(page, "Prendi in carico").click();
  await expect(alarm).toHaveCount(0);
});
