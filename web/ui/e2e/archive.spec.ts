import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./harness";
import { button, openSection, searchWithSortie } from "./sorties";

async function save(page: Page, label: string) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, label).click()]);
  return { name: file.suggestedFilename(), mimeType: "application/zip", buffer: await readFile(await file.path()) };
}

test("a mission's GPX and the archive are saved, and an archive is checked on import", async ({
  page,
  api,
  signIn,
}) => {
  const search = await searchWithSortie(api);
  await signIn(page, "operator");
  await openSection(page, search, /Mission/);
  await page.getByRole("button", { name: /^Z1/ }).first().click();
  const gpx = await save(page, "GPX per il GPS");
  expect([gpx.name, gpx.buffer.includes("Z1 [Battuta]")]).toEqual(["Z1.gpx", true]);

  await page.getByRole("tab", { name: /Stampe/ }).click();
  const archive = await save(page, "Scarica l'archivio");
  expect(archive.name).toMatch(/^\d{8}_.+_RICERCA\.zip$/);

  await page.getByRole("link", { name: "Ricerche" }).click();
  await button(page, "Importa archivio").click();
  const dialog = page.getByRole("dialog");
  await dialog.locator("input[type=file]").setInputFiles(gpx);
  await expect(dialog).toContainText("Non è l'archivio di una ricerca");
  await dialog.locator("input[type=file]").setInputFiles(archive);
  await expect(dialog).toContainText("già presente, invariata");
  await expectAccessible(page);
});
