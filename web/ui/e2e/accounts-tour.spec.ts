import { Operator } from "./operating";
import { expect, stop, t, test } from "./tour";

test.describe.configure({ timeout: 300_000 });

test("users, and a newcomer's first visit", async ({ page, signIn, newScreen }) => {
  const admin = new Operator(page);
  await signIn(page);
  await page.goto("/#/users");
  await admin.sees("Prova Uno");
  await admin.open("Add a user", "Aggiungi un utente", "add-user");
  await admin.fill("Username", "Nome utente", "prova-giro");
  await page.getByRole("checkbox", { name: /^DTS/ }).check();
  await page.getByLabel(t("Let them choose a password", "Fai scegliere la password")).check();
  await admin.press("Add", "Aggiungi");
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await stop(page, "sign-in-link");
  await admin.submit("Close", "Chiudi");

  const actions = () => admin.press("Actions for prova-giro", "Azioni per prova-giro");
  await actions();
  await stop(page, "users");
  await admin.peek("Name and roles", "Nome e ruoli", "edit-user");
  await actions();
  await admin.peek("Reset the password", "Reimposta la password", "reset-password");
  await actions();
  await admin.peek("API tokens", "Token API", "user-tokens");

  const newcomer = new Operator(await newScreen());
  await newcomer.page.goto("/");
  await newcomer.sees("Forgot your password?", "Password dimenticata?");
  await stop(newcomer.page, "sign-in");
  await newcomer.page.goto(link);
  await newcomer.sees("Choose your password", "Scegli la tua password");
  await stop(newcomer.page, "first-password");

  await page.goto("/#/account");
  await admin.fill("Name of the new token", "Nome del nuovo token", "QGIS");
  await admin.press("Create a token", "Crea un token");
  await expect(page.getByRole("cell", { name: "QGIS" })).toBeVisible();
  await stop(page, "my-account");
  await admin.peek("Revoke", "Revoca", "revoke-token");
  await page.goto("/#/nowhere");
  await admin.sees("There is no such page", "Questa pagina non esiste");
  await stop(page, "no-such-page");
});

test("the base map", async ({ page, signIn }) => {
  await signIn(page, "operator");
  await page.goto("/#/basemap");
  const removal = page.getByRole("table").getByRole("button").first();
  await expect(removal).toBeVisible();
  await stop(page, "base-map");
  await removal.click();
  await stop(page, "remove-dataset");
});
