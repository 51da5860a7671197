import type { Page } from "@playwright/test";
import { expect, test } from "./harness";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const remembered = (page: Page) =>
  page.evaluate(() => JSON.stringify(Object.entries(localStorage).filter(([name]) => name.includes(".memory."))));

async function reloadOffline(page: Page): Promise<void> {
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.context().setOffline(true);
  await page.reload();
}

async function signOut(page: Page, username: string): Promise<void> {
  await button(page, username).click();
  await page.getByText("Esci").click();
  await expect(page.getByLabel("Password")).toBeVisible();
  expect(await remembered(page)).toBe("[]");
}

test("the crew's page opens again with no signal, without the patient's name", async ({ page, api, signIn }) => {
  const { username } = await signIn(page, "crew");
  const room = "/dispatch/rooms/SENZA";
  await api.send("PUT", room, { name: "SOREU senza rete" });
  await api.post(`${room}/stands`, { code: "ALTA", name: "Valfinta Alta", lat: 45.9, lon: 9.4 });
  await api.post(`${room}/vehicles`, { code: "SENZA1", kind: "MSB", stand: "ALTA", operative: true, crew: [username] });
  const details = { place: "Via di Prova 1", patient: "Prova Riservato", notes: "Riservato", condition: "C02" };
  const call = await api.post<{ id: number }>(`${room}/calls`, { details, answers: { conscious: "no", breath: "no" } });
  const { id } = await api.post<{ id: number }>(`${room}/calls/${call.id}/missions`, { vehicle: "SENZA1" });
  const state = async () => (await api.get<{ state: number }>(`${room}/missions/${id}`)).state;
  await page.goto("/");
  await button(page, "1 · Diretto intervento").click();
  await expect.poll(state).toBe(1);

  await reloadOffline(page);
  await expect(page.getByText(details.place)).toBeVisible();
  expect(await remembered(page)).not.toMatch(/Riservato|C02|conscious/);
  await button(page, "2 · Arrivato intervento").click();
  await expect(page.getByText("Non ancora consegnato")).toBeVisible();
  await page.context().setOffline(false);
  await expect.poll(state).toBe(2);
  await expect(page.getByText(details.patient)).toBeVisible();
  await signOut(page, username);
});

test("a triage tablet opens again with no link, and still knows the numbers in use", async ({ page, api, signIn }) => {
  const { username } = await signIn(page, "nurse");
  await api.send("PUT", "/hospital/sites/SENZA", { name: "Ospedale senza rete", members: [username] });
  const { id } = await api.post<{ id: number }>("/hospital/sites/SENZA/events", { drill: true });
  const event = `/hospital/sites/SENZA/events/${id}`;
  await api.post(`${event}/triages`, {
    id: "known-before",
    number: "7",
    colour: "RED",
    person: { name: "Prova Riservato" },
  });
  await page.goto("/#/hospital/triage");
  await expect.poll(() => remembered(page)).toContain("known-before");
  expect(await remembered(page)).not.toContain("Riservato");

  await reloadOffline(page);
  await page.getByLabel("Numero del kit").fill("7");
  await button(page, "Inizia").click();
  await page.getByRole("button", { name: "Lo stesso paziente" }).click();
  await button(page, "Sì").click();
  await button(page, "Conferma Verde").click();
  await expect(page.getByText("Non ancora consegnato")).toBeVisible();
  await page.context().setOffline(false);
  await expect.poll(() => api.get(`${event}/patients`)).toMatchObject({ patients: [{ number: "7", colour: "GREEN" }] });
  await expect(page.getByText("Il server non risponde")).toBeHidden();
  await signOut(page, username);
});
