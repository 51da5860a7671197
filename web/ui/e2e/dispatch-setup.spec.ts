import { expect, expectAccessible, test as shared } from "./harness";

// A server of its own, where no other test has opened a control room.
const test = shared.extend<object, { empty: boolean }>({ empty: [true, { scope: "worker", auto: true }] });

test("an administrator sets up the first control room, and reads its response times", async ({ page, api, signIn }) => {
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const tab = (name: string) => page.getByRole("tab", { name }).click();
  const dialog = page.getByRole("dialog");
  const { username } = await signIn(page);
  await page.goto("/#/hospital");
  await expect(page.getByText("Spunta chi lavora qui")).toBeVisible();
  await expectAccessible(page);
  await page.goto("/#/dispatch/setup");
  await expect(button("Apri la SOREU")).toBeVisible();
  await page.getByLabel("Nome").fill("SOREU finta");
  await page.getByLabel("Codice").fill("prova");
  await expectAccessible(page);
  await button("Apri la SOREU").click();

  await button("Importa").click();
  const buffer = Buffer.from("Codice;Nome;Lat;Lon\nNORD;Valfinta;46,2;11,1\nSUD;Pian di Prova;11,1;46,1\n");
  await dialog.locator("[type=file]").setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer });
  await expect(page.getByRole("row", { name: /^3 .*scambiate/ })).toBeVisible();
  await button("Importa (1)").click();
  await expect(dialog).toBeHidden();

  await tab("Mezzi");
  await button("Nuovo mezzo").click();
  await dialog.getByLabel("Codice").fill("msb1");
  await dialog.getByLabel("Postazione").selectOption("NORD");
  await dialog.getByLabel("Equipaggio").selectOption(username);
  await button("Salva").click();
  await expect(page.getByRole("row", { name: new RegExp(`MSB1 .*Valfinta.*${username}`) })).toBeVisible();

  await tab("Protocollo");
  const downloaded = page.waitForEvent("download");
  await button("Scarica come punto di partenza").click();
  await page.locator("[type=file]").setInputFiles(await (await downloaded).path());
  await button("Metti in vigore").click();
  await expect(page.getByText("Il nuovo protocollo è in vigore")).toBeVisible();

  const room = "/dispatch/rooms/PROVA";
  const start = Date.now() - 3_600_000;
  const call = await api.post<{ id: number }>(`${room}/calls`, {
    details: { place: "Valfinta" },
    answers: { conscious: "no", breath: "no" },
    received_at: new Date(start),
  });
  const mission = await api.post<{ id: number }>(`${room}/calls/${call.id}/missions`, { vehicle: "MSB1" });
  await api.post(`${room}/missions/${mission.id}/times`, { state: 2, at: new Date(start + 425_000) });
  await page.goto("/#/dispatch/report");
  await expect(page.getByRole("row", { name: "Rosso avanzato 1 7′05″ 7′05″ 0 0" })).toBeVisible();
  await expect(page.getByRole("img", { name: /^Mediana/ })).toContainText("7′05″");
});
