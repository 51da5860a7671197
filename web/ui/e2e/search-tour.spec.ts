import { expect, stop, t, test } from "./tour";

test("the list of searches", async ({ page, signIn }) => {
  await signIn(page);
  await page.goto("/");
  await expect(page.getByRole("button", { name: t("New search", "Nuova ricerca") })).toBeVisible();
  await stop(page, "searches");
});
