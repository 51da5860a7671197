import { expect, PHONE, t, test } from "./tour";
import { admit, SAVE, Visit } from "./visit";

const REASON: [string, string] = ["Reason", "Motivo"];
const CODE: [string, string] = ["Code", "Codice"];
const NAME: [string, string] = ["Name", "Nome"];
const STAND: [string, string] = ["Stand", "Postazione"];
const SET_UP: [string, string] = ["Set it up", "Configurala"];

test("the console, as a dispatcher", async ({ page, api, signIn }) => {
  test.slow();
  await admit(api, "/dispatch/rooms", "VALFINTA", (await signIn(page, "dispatcher")).username);
  const room = new Visit(page, "dispatch");
  const tile = (code: string) => page.locator(".console-tile", { hasText: code }).click();
  await room.open("dispatch", "console", "RQ_STAZ");

  await room.dialog("postpone", ["Postpone", "Rinvia"], [], ["Postpone", "Rinvia"]);
  const phoned: [string, string] = ["Phone call", "Telefonata"];
  await room.dialog(
    "other-stand",
    ["Another stand", "Altra postazione"],
    [
      [STAND, "EST"],
      [phoned, "Prova"],
    ],
    ["Assign", "Assegna"],
  );
  await room.press("Diretto in stazionamento");
  await page.locator(".console-tile", { hasText: t("In transit", "In transito") }).click();
  await room.stop("vehicle", ["Its stand's", "Quella della postazione"]);
  const moving = await page.getByRole("complementary").getByRole("heading").first().innerText();

  await page.keyboard.press("n");
  await room.fill(["Locality and address", "Località e indirizzo"], "Via di Prova 1");
  await room.fill(["Condition", "Patologia"], "C01");
  await page.getByRole("radio").first().focus();
  await page.keyboard.type("31");
  await room.stop("intake", ["The protocol lacks", "Il protocollo non ha"]);
  await page.getByRole("radio", { name: t("Yellow", "Giallo") }).check();
  await room.press(["Save the call", "Salva la chiamata"]);
  await room.stop("call", ["not sorted by distance", "non ordinati per distanza"]);
  await room.dialog(
    "close-call",
    ["Close with no vehicle", "Chiudi senza mezzo"],
    [[REASON, "Prova"]],
    ["Close the call", "Chiudi la chiamata"],
  );
  await room.press(["Reopen", "Riapri"]);
  await room.fill(["Find any available vehicle", "Cerca tra i mezzi disponibili"], moving);
  await room.dialog(
    "start-place",
    [`Send ${moving}`, `Invia ${moving}`],
    [
      [["Locality", "Località"], "Valfinta"],
      [["Address", "Indirizzo"], "Piazza Finta 3"],
    ],
    ["Send", "Invia"],
  );

  await tile(moving);
  await room.dialog("time", ["Enter time 2", "Inserisci l'orario 2"], [], SAVE);
  await room.dialog(
    "hospitals",
    ["Name the hospital", "Indica l'ospedale"],
    [],
    ["Choose Ospedale di Valfinta (inventato)", "Scegli Ospedale di Valfinta (inventato)"],
  );
  await page.getByText(t("History of the times", "Storico degli orari")).click();
  await room.stop("mission", ["Change hospital", "Cambia ospedale"]);
  await room.dialog("no-transport", ["No transport", "Non trasporta"], [], SAVE);
  await room.dialog("divert", ["Divert", "Devia"]);
  const cancel: [string, string] = ["Cancel the mission", "Annulla la missione"];
  await room.dialog("cancel", cancel, [[REASON, "Prova"]], cancel);

  await room.open("dispatch/owed", "owed", ["Blue times that drivers owe", "Orari blu che gli autisti"]);
  await page.keyboard.press("Escape");
  await room.open("dispatch/calls", "calls", ["Vehicle sent", "Mezzo inviato"]);
  await room.open("dispatch/alarms", "alarms", ["Acknowledged", "Preso in carico"]);
  await room.open("dispatch/journal", "journal", ["interrupted by a call", "interrotto da una chiamata"]);
  await room.open("dispatch/report", "report", ["Left out: blue", "Esclusi: blu"]);
});

test("a new control room, as an administrator", async ({ page, signIn }) => {
  test.slow();
  await signIn(page);
  const setup = new Visit(page, "setup");
  const tab = (en: string, it: string) => page.getByRole("tab", { name: t(en, it) }).click();
  const place = (code: string): [[string, string], string][] => [
    [CODE, code],
    [NAME, "Borgo di Prova"],
    [["Latitude", "Latitudine"], "46"],
    [["Longitude", "Longitudine"], "11"],
  ];
  await page.goto("/#/dispatch/setup");
  await tab("Alarms, transits", "Allarmi, transiti");
  await setup.stop("room", ["Transits allowed", "Transiti consentiti"]);
  await setup.dialog(
    "new-room",
    ["Open another control room", "Apri un'altra SOREU"],
    [
      [NAME, "SOREU nuova"],
      [CODE, "VUOTA"],
    ],
    ["Open the control room", "Apri la SOREU"],
  );
  await setup.open("dispatch", "empty-console", SET_UP);
  await page.getByRole("link", { name: t(...SET_UP) }).click();
  await setup.stop("no-stands", ["The list is empty", "L'elenco è vuoto"]);
  await setup.dialog("stand", ["New stand", "Nuova postazione"], place("BORGO"), SAVE);
  await tab("Vehicles", "Mezzi");
  await setup.dialog(
    "vehicle",
    ["New vehicle", "Nuovo mezzo"],
    [
      [CODE, "NUOVO1"],
      [STAND, "BORGO"],
    ],
    SAVE,
  );
  await setup.dialog("import", ["Import", "Importa"]);
  await setup.stop("vehicles", "NUOVO1");
  await tab("Hospitals", "Ospedali");
  await setup.dialog("hospital", ["New hospital", "Nuovo ospedale"], place("H-BORGO"), SAVE);
  await setup.stop("hospitals", "H-BORGO");
  await tab("Protocol", "Protocollo");
  await setup.stop("protocol", ["as shipped", "fornita con il programma"]);
  await page
    .locator("[type=file]")
    .setInputFiles({ name: "prova.json", mimeType: "application/json", buffer: Buffer.from("{}") });
  await setup.stop("enforce", ["Put in force", "Metti in vigore"]);
});

test("the crew's page, on a phone", async ({ api, signIn, newScreen }) => {
  test.slow();
  const phone = await newScreen(PHONE);
  const { username } = await signIn(phone, "crew");
  const crew = new Visit(phone, "crew");
  const room = "/dispatch/rooms/ZONA";
  await crew.open("", "ashore", ["aboard no vehicle", "a bordo di alcun mezzo"]);

  await api.send("PUT", room, { name: "SOREU di prova", transit_rules: "Un mezzo alla volta." });
  await api.post(`${room}/stands`, { code: "ALTA", name: "Valfinta Alta", lat: 45.9, lon: 9.4 });
  await api.post(`${room}/vehicles`, { code: "PROVA1", kind: "MSB", stand: "ALTA", operative: true, crew: [username] });
  await crew.press(["Ask for a transit", "Richiedi un transito"]);
  await crew.stop("transit", ["Transit requested", "Transito richiesto"]);

  const details = {
    place: "Valfinta, via di Prova 1",
    condition: "C02",
    place_kind: "K",
    patient: "Prova Uno",
    phone: "000 000000",
  };
  const call = await api.post<{ id: number }>(`${room}/calls`, { details, answers: { conscious: "no", breath: "no" } });
  const mission = await api.post<{ id: number }>(`${room}/calls/${call.id}/missions`, { vehicle: "PROVA1" });
  await expect(phone.getByRole("button", { name: "1 · Diretto intervento" })).toBeEnabled();
  await crew.stop("mission", details.place);
  await api.post(`${room}/missions/${mission.id}/times`, { state: 2, provisional: true });
  await crew.stop("on-scene", ["Severity on scene", "Gravità sul posto"]);
  await crew.dialog(
    "time",
    ["Correct 2 · Arrivato intervento", "Correggi 2 · Arrivato intervento"],
    [],
    ["Save the time", "Salva l'orario"],
  );
  await crew.dialog(
    "no-transport",
    ["Nobody carried", "Nessun trasporto"],
    [],
    ["Treated on scene", "Trattato sul posto"],
  );
  await crew.dialog("operative", "7 · Termine attività", [], ["Operative", "Operativo"]);
  await crew.sees(["No mission", "Nessuna missione"]);
});
