import { expect, test } from "./harness";

test("a clash is merged, and the patient goes from the map to a ward bed", async ({ page, api, signIn }) => {
  const { username } = await signIn(page, "doctor");
  await api.send("PUT", "/hospital/sites/LETTI", { name: "Ospedale Finto", members: [username] });
  const { id } = await api.post<{ id: number }>("/hospital/sites/LETTI/events", { drill: true });
  const at = new Date(Date.now() - 20 * 60_000).toISOString();
  for (const [index, colour] of ["RED", "RED", "YELLOW", "GREEN", "WHITE", "NSV"].entries()) {
    const arrival = { id: `letti-prova-${index}`, number: `${index || 1}`, person: { name: `Prova ${index}` } };
    await api.post(`/hospital/sites/LETTI/events/${id}/triages`, { ...arrival, colour, at });
  }
  const press = (name: string) => page.getByRole("button", { name, exact: true }).first().click();
  const save = async () => {
    await press("Save");
    await expect(page.getByRole("dialog")).toHaveCount(0);
  };

  await page.goto("/#/hospital/patients");
  await page.getByText("EN", { exact: true }).click();
  await expect(page.locator("[data-total=patients]")).toHaveText("6");
  await expect(page.locator("[data-total=due]")).toHaveText("2");
  await page.getByLabel("Hide names").check();
  await expect(page.getByText("Prova 2")).toHaveCount(0);

  await page
    .getByRole("link", { name: /Number used twice/ })
    .first()
    .click();
  await press("Merge into this sheet");
  await press("Merge");
  await expect(page.getByText("Undo the merge")).toBeVisible();
  await press("New request");
  await save();
  await press("Mark for admission");
  await page.getByRole("dialog").getByLabel("Ward").selectOption("surgery");
  await save();
  await expect(page.getByText("Waiting for a bed")).toBeVisible();

  await page.goto("/#/hospital/pending");
  await press("Answer");
  await page.getByLabel("Short answer").fill("Prova");
  await press("Save");
  await expect(page.getByText("X-ray")).toHaveCount(0);

  await page.goto("/#/hospital/capacity");
  await press("Report beds");
  await page.getByRole("dialog").getByLabel("Free beds").fill("2");
  await save();
  await press("Give a bed");
  await save();
  await expect(page.getByText("Free beds: 1")).toBeVisible();

  await page.goto("/#/hospital/patients");
  await expect(page.getByRole("region", { name: "Ward", exact: true })).toContainText("Admitted · Chirurgia");
  await expect(page.locator("[data-total=patients]")).toHaveText("5");
});
