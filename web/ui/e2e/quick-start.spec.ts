import type { Locator } from "@playwright/test";
import { expect, test } from "./harness";
import { button } from "./sorties";

const MOST_CLICKS = 20;

test("from an empty search to three teams out with their sheets, in twenty clicks", async ({ page, api, signIn }) => {
  const { id } = await api.post<{ id: string }>("/searches", { locality: "Valfinta", exercise: true });
  await signIn(page, "operator");
  await page.goto(`/#/searches/${id}`);
  let clicks = 0;
  const click = (control: Locator) => {
    clicks++;
    return control.click();
  };

  await click(button(page, "Segna il PUA"));
  await page.getByLabel("Posizione").fill("46.2, 11.1");
  await click(button(page, "Segna"));
  await click(button(page, "Traccia l'area di ricerca"));
  await page.getByLabel("Raggio", { exact: true }).fill("700");
  await click(button(page, "Traccia"));
  await expect(page.getByRole("heading", { name: "AREA_RICERCA" })).toBeVisible();

  await click(button(page, "Dividi l'area in mission"));
  await expect(page.getByText(/UTM/).filter({ visible: true }).first()).toBeVisible();
  await click(page.getByRole("checkbox", { name: /^4 · / }));
  const proposed = await page.getByRole("checkbox", { name: /^\d+ · / }).count();
  await click(button(page, `Accetta (${proposed - 1})`));

  for (const team of [1, 2, 3]) {
    await click(button(page, "Assegna").first());
    await click(button(page, "Forma una squadra e mandala"));
    await page.getByLabel("Nome 1").fill(`Prova ${team}A`);
    await page.getByLabel("Nome 2").fill(`Prova ${team}B`);
    await click(button(page, "Forma la squadra"));
    await expect(page.getByText(`Z${team} assegnata a SAR${team}`)).toBeVisible();
  }

  await click(page.getByRole("tab", { name: /Stampe/ }));
  const [sheets] = await Promise.all([page.waitForEvent("download"), click(button(page, "Stampa le schede (3)"))]);
  expect(sheets.suggestedFilename()).toMatch(/\.pdf$/);
  expect(clicks).toBeLessThanOrEqual(MOST_CLICKS);
  const { missions } = await api.get<{ missions: { teams: string[] }[] }>(`/searches/${id}/board`);
  expect([missions.length, missions.flatMap(({ teams }) => teams)]).toEqual([proposed - 1, ["SAR1", "SAR2", "SAR3"]]);
});
