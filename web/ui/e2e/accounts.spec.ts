import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./harness";

const PASSWORD = "tre parole finte";

async function signInAs(page: Page, username: string, password: string): Promise<void> {
  await page.getByLabel("Nome utente").fill(username);
  await page.getByLabel(/^Password/).fill(password);
  await page.getByRole("button", { name: "Accedi" }).click();
}

async function choosePassword(page: Page, password: string, again = password): Promise<void> {
  await page.getByLabel("Nuova password").fill(password);
  await page.getByLabel("Ripetila").fill(again);
  await page.getByRole("button", { name: "Salva la password" }).click();
}

async function act(page: Page, username: string, action: string): Promise<void> {
  await page.getByRole("button", { name: `Azioni per ${username}` }).click();
  await page.getByRole("button", { name: action, exact: true }).click();
}

test("the printed link signs the first administrator in, once", async ({ page, server, newScreen }) => {
  const link = server.log().match(/http\S+#link=\S+/)?.[0] ?? "no link was printed";
  await page.goto(link);
  await expect(page.getByRole("dialog", { name: "Scegli la tua password" })).toBeVisible();
  expect(page.url()).not.toContain("link=");
  await choosePassword(page, PASSWORD, "altre parole finte");
  await expect(page.getByRole("alert")).toHaveText("Le due password non coincidono.");
  await choosePassword(page, PASSWORD);
  await expect(page.getByRole("dialog")).toBeHidden();

  const other = await newScreen();
  await other.goto(link);
  await expect(other.getByRole("alert")).toContainText("già stato usato");

  await page.getByRole("button", { name: "admin" }).click();
  await page.getByRole("button", { name: "Esci" }).click();
  await signInAs(page, "admin", "parole sbagliate");
  await expect(page.getByRole("alert")).toContainText("Nome utente o password errati");
  await expectAccessible(page);
  await signInAs(page, "Admin ", PASSWORD);
  await expect(page.getByRole("button", { name: "admin" })).toBeVisible();
});

test("an administrator invites a user, changes their roles and disables them", async ({ page, signIn, newScreen }) => {
  await signIn(page, "administrator");
  await page.goto("/#/users");
  await page.getByRole("button", { name: "Aggiungi un utente" }).click();
  await page.getByLabel("Nome utente").fill("prova.due");
  await page.getByLabel("Nome e cognome").fill("Prova <b>Due</b>");
  await page.getByLabel(/^Operatore(?! SOREU)/).check();
  await page.getByLabel("con un link").check();
  await page.getByRole("button", { name: "Aggiungi", exact: true }).click();
  const link = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  await page.getByRole("button", { name: "Chiudi" }).click();
  const row = page.getByRole("table", { name: "Utenti" }).getByRole("row", { name: "prova.due" });
  await expect(row).toContainText("Prova <b>Due</b>");
  await expect(row).toContainText("Senza password");

  const invited = await newScreen();
  await invited.goto(link);
  await choosePassword(invited, PASSWORD);
  await expect(invited.getByRole("dialog")).toBeHidden();
  await invited.goto("/#/users");
  await expect(invited.getByRole("alert")).toContainText("Amministratore");

  await act(page, "prova.due", "Nome e ruoli");
  await page.getByLabel(/^DTS/).check();
  await page.getByRole("button", { name: "Salva" }).click();
  await expect(row).toContainText("DTS");
  await act(page, "prova.due", "Disattiva");
  await expect(row).toContainText("Disattivato");
  await expect(page.getByRole("table", { name: "Modifiche agli account" })).toContainText("Ruoli di prova.due");
  await invited.reload();
  await signInAs(invited, "prova.due", PASSWORD);
  await expect(invited.getByRole("alert")).toContainText("disattivato");
});

test("a form keeps its text while its user signs in again", async ({ page, api, signIn, server }) => {
  const { username } = await signIn(page, "viewer");
  await page.goto("/#/account");
  await page.getByLabel("Nome del nuovo token").fill("QGIS di prova");
  await api.send("PUT", `/users/${username}/password`, { password: PASSWORD });
  await page.getByRole("button", { name: "Crea un token" }).click();
  const dialog = page.getByRole("dialog", { name: "Accedi di nuovo" });
  await dialog.getByLabel(/^Password/).fill(PASSWORD);
  await dialog.getByRole("button", { name: "Accedi" }).click();
  await page.getByRole("button", { name: "Crea un token" }).click();

  const token = await page.getByLabel("Token per QGIS di prova").inputValue();
  const call = () => fetch(`${server.url}/api/v1/session`, { headers: { Authorization: `Bearer ${token}` } });
  expect(await (await call()).json()).toMatchObject({ username, roles: ["viewer"] });
  await page.getByRole("button", { name: "Revoca" }).click();
  await page.getByRole("button", { name: "Revoca il token" }).click();
  await expect(page.getByRole("table", { name: "Token" })).toBeHidden();
  expect((await call()).status).toBe(401);
});
