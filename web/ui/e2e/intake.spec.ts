import type { Schemas } from "../src/api/client";
import { type Api, expect, expectAccessible, test } from "./harness";

type Mission = Schemas["DispatchMission"];

const position = { lat: 46.2, lon: 11.1 };

async function openRoom(api: Api, code: string, members: string[]): Promise<string> {
  const room = `/dispatch/rooms/${code}`;
  await api.send("PUT", room, { name: "Zona Valfinta", members });
  await api.post(`${room}/stands`, { code: "BASE", name: "Base Valfinta", ...position });
  return room;
}

test("a call is taken by keyboard, with its position read back and a duplicate pointed out", async ({
  page,
  api,
  signIn,
}) => {
  const room = await openRoom(api, "ZONA-A", [(await signIn(page, "dispatcher")).username]);
  await api.post(`${room}/calls`, { details: { place: "Piazza Prova", position } });
  await page.goto("/#/dispatch");
  await expect(page.getByText("Piazza Prova").first()).toBeVisible();
  const { keyboard } = page;
  await keyboard.press("n");
  await expect(page.getByLabel("Località e indirizzo")).toBeFocused();
  await keyboard.type("Via Finta 3");
  await keyboard.press("Tab");
  await keyboard.type("46 61 00 N 11 06 00 E");
  await expect(page.getByText("Primi e secondi devono essere minori di 60.")).toBeVisible();
  await keyboard.press("Control+a");
  await keyboard.type("46 12 00 N 11 06 00 E");
  await keyboard.press("Tab");
  await keyboard.type("34");
  await expect(page.getByText(/Letta come 46°/)).toBeVisible();
  await expect(page.getByText("Possibile duplicato")).toBeVisible();
  await expect(page.getByRole("radio", { name: "Rosso base" })).toBeDisabled();
  await expect(page.getByRole("radio", { name: "Rosso avanzato" })).toBeChecked();
  await expectAccessible(page);
  const saving = Date.now();
  await keyboard.press("Control+Enter");
  const calls = () => api.get<Schemas["DispatchCall"][]>(`${room}/calls`);
  await expect.poll(calls).toHaveLength(2);
  const [call] = await calls();
  expect(call).toMatchObject({ code: "RED_ADVANCED", details: { place: "Via Finta 3", position } });
  expect(Date.parse(call?.received_at ?? "")).toBeLessThan(saving);
});

test("a crew's presses outlast a lost signal, wait for their own user, and can be entered by hand", async ({
  page,
  context,
  api,
  signIn,
}) => {
  const driver = await signIn(page, "crew");
  const room = await openRoom(api, "ZONA-B", []);
  await api.post(`${room}/vehicles`, {
    code: "PROVA-9",
    kind: "MSB",
    stand: "BASE",
    operative: true,
    crew: [driver.username],
  });
  const details = {
    place: "Via Finta 3, Valfinta",
    position,
    caller: "Prova Due",
    phone: "000 000000",
    notes: "Secondo piano",
  };
  const call = await api.post<{ id: number }>(`${room}/calls`, { details, answers: { conscious: "no", breath: "no" } });
  const { id } = await api.post<Mission>(`${room}/calls/${call.id}/missions`, { vehicle: "PROVA-9" });
  const mission = () => api.get<Mission>(`${room}/missions/${id}`);
  const press = (name: string) => page.getByRole("button", { name }).click();
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto("/#/crew");
  await expect.poll(mission).toHaveProperty("received_at");

  await context.setOffline(true);
  await press("Diretto intervento");
  await press("Arrivato intervento");
  await expect(page.getByText("Non ancora consegnato")).toHaveCount(2);
  await expectAccessible(page);
  const reconnecting = Date.now();
  await context.setOffline(false);
  await expect.poll(mission).toMatchObject({ state: 2, missing: [] });
  expect(Date.parse((await mission()).times[0]?.at ?? "")).toBeLessThan(reconnecting);

  const asAnother = await page.request.post(`/api/v1/dispatch/crew/missions/${id}/state?by=somebody-else`, {
    data: { state: 6 },
    headers: { "X-Requested-With": "battuta" },
  });
  expect(await asAnother.json()).toMatchObject({ code: "other_user" });

  await api.post(`${room}/missions/${id}/times`, { state: 7, provisional: true });
  await press("Correggi 7");
  await press("Adesso");
  await press("Salva l'orario");
  await expect.poll(async () => (await mission()).times.at(-1)?.colour).toBe("red");

  const second = await api.post<Mission>(`${room}/calls/${call.id}/missions`, { vehicle: "PROVA-9" });
  await api.post("/dispatch/states", { vehicle: "PROVA-9", channel: "ALGIZ", state: 1 });
  await press("Arrivato intervento");
  await expect(page.getByText(/Questa missione usa ALGIZ/)).toBeVisible();
  await press("Inserisci l'orario a mano");
  await press("Salva l'orario");
  await press("Nessun trasporto");
  await press("Rifiuta il trasporto");
  // The reason is taken; state 6, which follows it, is refused like any other from the app.
  await expect
    .poll(() => api.get(`${room}/missions/${second.id}`))
    .toMatchObject({ state: 2, no_transport: "refused" });
});
