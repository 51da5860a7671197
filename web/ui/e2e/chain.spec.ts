import type { Page } from "@playwright/test";
import { type Api, test as base, expect } from "./harness";
import { MapMouse, newSearch } from "./map";

// A worker fixture of its own gives this file a server of its own, with one control room and one hospital.
const test = base.extend<object, { alone: boolean }>({ alone: [true, { scope: "worker", auto: true }] });

const CENTRE = { lat: 46.2, lon: 11.1 };
const ROOM = "/dispatch/rooms/CATENA";
const SITE = "/hospital/sites/H-CATENA";
const EVENT = `${SITE}/events/1`;
const VEHICLE = "CATENA-1";
const HOSPITAL = "Ospedale della Catena";
const NAME = "Prova Ritrovato";

const button = (page: Page, name: string | RegExp) =>
  page.getByRole("button", { name, exact: true }).filter({ visible: true });

async function setUp(api: Api, dispatcher: string, doctor: string): Promise<string> {
  await api.send("PUT", ROOM, { name: "SOREU della Catena", members: [dispatcher] });
  await api.post(`${ROOM}/stands`, { code: "BASE", name: "Valfinta Alta", ...CENTRE });
  await api.post(`${ROOM}/vehicles`, { code: VEHICLE, kind: "MSA", stand: "BASE", operative: true });
  await api.post("/dispatch/hospitals", { code: "H-CATENA", name: HOSPITAL, ...CENTRE });
  await api.send("PUT", SITE, { name: HOSPITAL, members: [doctor] });
  await api.post(`${SITE}/events`, { drill: true, level: 1 });
  const search = await newSearch(api);
  const answers = Object.entries({ name: NAME, age: "70", sex: "male" });
  await api.send("PATCH", `${search}/sar-form`, {
    answers: answers.map(([field, value]) => ({ person: 1, field, value, version: 0 })),
  });
  return search;
}

test("one person goes from the find to a ward bed, with nothing typed twice", async ({
  page: post,
  api,
  signIn,
  newScreen,
}) => {
  test.slow();
  const [room, door] = [await newScreen({ locale: "it-IT" }), await newScreen({ locale: "it-IT" })];
  await signIn(post, "operator");
  const search = await setUp(api, (await signIn(room, "dispatcher")).username, (await signIn(door, "doctor")).username);
  const panel = room.getByRole("complementary");
  const card = door.getByRole("article", { name: VEHICLE });

  async function press(...states: number[]) {
    const { missions } = await api.get<{ missions: { id: number }[] }>(`${ROOM}/board`);
    for (const state of states)
      await api.post("/dispatch/states", { vehicle: VEHICLE, mission: missions[0]?.id, channel: "TETRA", state });
  }

  await test.step("the post marks the rescue and asks for an ambulance", async () => {
    await new MapMouse(post).open(search);
    await post.getByRole("tab", { name: "Luoghi" }).click();
    await button(post, "Aggiungi").click();
    await button(post, /^Salvataggio/).click();
    await post.getByLabel("Posizione").fill(`${CENTRE.lat + 0.002}, ${CENTRE.lon}`);
    await post.getByLabel("Codice sanitario").selectOption("INDIA2");
    await button(post, "Segna").click();
    await button(post, "Chiedi un'ambulanza").click();
    await expect(post.getByText("In attesa di un mezzo")).toBeVisible();
  });

  await test.step("the dispatcher sets the code, sends a vehicle and picks the hospital", async () => {
    await room.goto("/");
    await button(room, /ESERCITAZIONE.*INDIA2/).click();
    await expect(panel).toContainText(`${NAME}, 70, M`);
    await button(room, "Correggi").click();
    await panel.getByRole("radio").first().focus();
    await room.keyboard.type("44");
    await expect(panel).toContainText("Minimo: Rosso avanzato");
    await button(room, "Salva la chiamata").click();
    await button(room, `Invia ${VEHICLE}`).click();
    const tile = room.getByRole("region", { name: "Mezzi" }).getByRole("button", { name: VEHICLE });
    await expect(tile).toContainText("Assegnato");
    await press(1, 2);
    await expect(tile).toContainText("Arrivato intervento");
    await tile.click();
    await button(room, "Indica l'ospedale").click();
    await expect(room.getByRole("listitem").filter({ hasText: HOSPITAL })).toContainText(
      /ESERCITAZIONE.*livello 1.*Rosso: posti liberi 6/,
    );
    await button(room, `Scegli ${HOSPITAL}`).click();
    await expect(button(room, "Cambia ospedale")).toBeVisible();
    await press(3);
    await expect(post.getByText(`${VEHICLE} · Diretto ospedale · ${HOSPITAL}`)).toBeVisible();
    await post.close();
  });

  await test.step("the hospital triages afresh, and frees the stretcher", async () => {
    await door.goto("/#/hospital/incoming");
    await expect(card).toContainText("Rosso avanzato");
    await press(4);
    await button(door, "Libero barella").click();
    await expect(card).toContainText("Manca lo stato 5");
    await expect(panel).toContainText("Manca lo stato 5");
    await press(5);
    await expect(panel).toContainText("concorda con lo stato 5");
    await button(door, "Inizia il triage").click();
    await door.getByLabel("Numero del kit").fill("41");
    await button(door, "Inizia").click();
    await button(door, "Assegno io il colore").click();
    await button(door, "Giallo").click();
    await expect(door.getByText("Kit 41")).toBeVisible();
    await door.getByRole("link", { name: "In arrivo" }).click();
    await expect(card).toContainText(/Scheda 0*41/);
  });

  await test.step("the sheet already has the search's data, and the patient gets a bed", async () => {
    await api.post(`${EVENT}/ward-reports`, { ward: "surgery", free: 1 });
    const dialog = door.getByRole("dialog");
    const save = async () => {
      await dialog.getByLabel("Reparto").selectOption("surgery");
      await button(door, "Salva").click();
      await expect(dialog).toHaveCount(0);
    };
    await door.goto("/#/hospital/patients");
    await door.getByRole("link", { name: NAME }).click();
    await expect(door.getByText("INDIA2")).toBeVisible();
    await button(door, "Chiedi il ricovero").click();
    await save();
    await door.goto("/#/hospital/capacity");
    await button(door, "Assegna un letto").click();
    await save();
    await door.goto("/#/hospital/patients");
    await expect(door.getByRole("region", { name: "Reparto", exact: true })).toContainText(NAME);
  });

  const { patients } = await api.get<{ patients: unknown[] }>(`${EVENT}/patients`);
  expect(patients).toMatchObject([
    {
      colour: "YELLOW",
      outcome: "ward",
      person: { name: NAME, age: 70, sex: "M" },
      arrival: { by: VEHICLE, field_colour: "Rosso avanzato", before: expect.stringContaining("INDIA2") },
    },
  ]);
});
