import { expect, PHONE, t, test } from "./tour";
import { admit, SAVE, Visit } from "./visit";

const SITES = "/hospital/sites";
const DRILL = `${SITES}/VALFINTA/events/1`;
const WARD: [string, string] = ["Ward", "Reparto"];

test("a new hospital, from its setup to the all-clear", async ({ page, signIn }) => {
  test.slow();
  await signIn(page);
  const site = new Visit(page, "plan");
  await site.open("hospital/setup", "setup", ["Not confirmed by", "Non confermato dalla"]);
  await site.dialog(
    "add",
    ["Add a hospital", "Aggiungi un ospedale"],
    [
      [["Code", "Codice"], "ZETA"],
      [["Name", "Nome"], "Ospedale nuovo"],
    ],
    SAVE,
  );
  await site.open("hospital/cascade", "base", ["has not been activated", "non è stato attivato"]);
  await site.open("hospital/tags", "tags", ["For a blackout", "In caso di blackout"]);
  await page.goto("/#/hospital/activation");
  await site.fill(["Coming here", "In arrivo qui"], "25");
  await site.fill("NBCR", "chemical");
  await site.stop("alarm", ["By the plan's mix", "Secondo il piano"]);
  await site.press(["Activate the plan", "Attiva il piano"]);
  await site.stop("activation", ["Deaths in the department", "Deceduti in pronto soccorso"]);
  await site.dialog("level", ["Change", "Cambia"], [[["Level", "Livello"], "3"]], SAVE);
  await site.dialog("form", ["Update", "Aggiorna"], [[["Body", "Ente"], "118"]], SAVE);
  await site.dialog("command", ["Hand over or change", "Passa o modifica"], [], SAVE);
  await page.goto("/#/hospital/cascade");
  await site.dialog("crisis-unit", ["Record the meeting", "Registra la riunione"], [], SAVE);
  await page.goto("/#/hospital/activation");
  await site.dialog(
    "all-clear",
    ["All-clear", "Cessato allarme"],
    [],
    ["Give the all-clear", "Dichiara il cessato allarme"],
  );
  await site.stop("ended", ["is at BASE", "nello stato BASE"]);
});

test("the patients, as a doctor", async ({ page, api, signIn }) => {
  test.slow();
  await admit(api, SITES, "VALFINTA", (await signIn(page, "doctor")).username);
  await api.post(`${DRILL}/triages`, { id: "second-kit-3", number: "3", colour: "YELLOW", station: "Rampa" });
  const ward = new Visit(page, "patient");
  await ward.open("hospital/patients", "map", ["Numbers used twice", "Numeri usati due volte"]);
  await page.goto("/#/hospital/patients/second-kit-3");
  await ward.dialog("merge", ["Merge into this sheet", "Unisci a questa scheda"], [], ["Merge", "Unisci"]);
  await ward.dialog(
    "unmerge",
    ["Undo the merge", "Annulla l'unione"],
    [],
    ["Separate the records", "Separa le schede"],
  );
  await ward.stop("clash", ["Another record has this number", "Un'altra scheda ha questo numero"]);
  await ward.dialog("renumber", ["Renumber", "Rinumera"], [[["New kit number", "Nuovo numero"], "77"]], SAVE);
  await ward.dialog("identify", ["Identify", "Identifica"], [[["Name", "Nome"], "Prova Cinque"]], SAVE);
  await ward.dialog("move", ["Move", "Sposta"], [["Area", "red"]], SAVE);
  await ward.dialog("note", ["Add a note", "Aggiungi una nota"], [[["Text", "Testo"], "Prova"]], SAVE);
  await ward.dialog("request", ["New request", "Nuova richiesta"], [], SAVE);
  await ward.dialog(
    "queue",
    ["Queue for theatre", "Metti in coda per la sala"],
    [[["Operation", "Intervento"], "Prova"]],
    SAVE,
  );
  await ward.dialog("admit", ["Mark for admission", "Chiedi il ricovero"], [[WARD, "surgery"]], SAVE);
  await ward.dialog("readings", ["Who read it", "Chi l'ha letta"]);
  await ward.stop("sheet", ["Waiting for a bed", "In attesa di un letto"]);
  await ward.open("hospital/pending", "pending", ["Theatre queue", "Coda per la sala operatoria"]);
  await ward.dialog("answer", ["Answer", "Rispondi"], [[["Short answer", "Risposta breve"], "Prova"]], SAVE);
  await ward.dialog("operate", ["Start", "Inizia"], [[["Theatre", "Sala operatoria"], "theatre_2"]], SAVE);
  await page.goto("/#/hospital/patients/second-kit-3");
  await ward.dialog("outcome", ["Record the outcome", "Registra l'esito"], [[["Outcome", "Esito"], "discharge"]], SAVE);
  await page.goto("/#/hospital/reports");
  await ward.press(["Issue a bulletin", "Emetti un bollettino"]);
  await ward.stop("bulletins", ["Bulletin no. 1", "Bollettino n. 1"]);
});

test("the cascade, the cards and the beds, as staff", async ({ page, api, signIn }) => {
  test.slow();
  await admit(api, SITES, "VALFINTA", (await signIn(page, "hospital_staff")).username);
  await api.post(`${DRILL}/triages`, { id: "wants-a-bed", number: "80", colour: "YELLOW" });
  await api.send("PUT", `${DRILL}/patients/wants-a-bed/admission`, {});
  const staff = new Visit(page, "staff");
  await staff.open("hospital/cascade", "cascade", ["Unreached", "Non raggiunt"]);
  await staff.open("hospital/cards", "cards", ["overdue", "in ritardo"]);
  await staff.open("hospital/cards/morgue", "card", ["Overdue since", "In ritardo dalle"]);
  await staff.open("hospital/capacity", "capacity", ["Kits and stocks", "Kit e scorte"]);
  await staff.dialog("beds", ["Report beds", "Dichiara i letti"], [[["Free beds", "Letti liberi"], "2"]], SAVE);
  await staff.dialog("bed", ["Give a bed", "Assegna un letto"], [[WARD, "surgery"]], SAVE);
  await staff.dialog("theatre", ["Busy", "Occupata"], [[["Minutes", "Minuti"], "20"]], SAVE);
  await staff.dialog("kit", ["Record a check", "Registra un controllo"], [], SAVE);
});

test("the relatives, at the desk and with a nurse", async ({ page, api, signIn, newScreen }) => {
  await admit(api, SITES, "VALFINTA", (await signIn(page, "relatives_desk")).username);
  const desk = new Visit(page, "relatives");
  await desk.open("", "empty", ["No enquiries", "Nessuna richiesta"]);
  await desk.dialog(
    "enquiry",
    ["New enquiry", "Nuova richiesta"],
    [
      [["Person sought", "Persona cercata"], "Paziente Finto 4"],
      [["Relative's name", "Nome del familiare"], "Prova Sei"],
      [["The relative is", "Il familiare è"], "spouse"],
    ],
    SAVE,
  );
  await desk.stop("suggested", ["To check", "Da verificare"]);
  await desk.press(["Confirm", "Conferma"]);
  await desk.stop("matched", ["I have told them", "L'ho comunicato"]);

  const other = await newScreen();
  await admit(api, SITES, "VALFINTA", (await signIn(other, "nurse")).username);
  await new Visit(other, "relatives").open("hospital/families", "families", "Prova Sei");
});

test("triage, on a phone", async ({ api, signIn, newScreen }) => {
  const phone = await newScreen(PHONE);
  await admit(api, SITES, "VALFINTA", (await signIn(phone, "nurse")).username);
  const door = new Visit(phone, "triage");
  await Promise.all([phone.waitForResponse("**/patients"), phone.goto("/#/hospital/triage")]);
  await door.stop("door", ["Kit number", "Numero del kit"]);
  await door.fill(["Kit number", "Numero del kit"], "1");
  await door.press(["Start", "Inizia"]);
  await door.stop("known", ["already in use", "già in uso"]);
  await phone.getByRole("button", { name: t("The same patient", "Lo stesso paziente") }).click();
  await door.stop("question", "Kit 1");
  await door.press("No");
  await door.press(["Yes", "Sì"]);
  await door.press("4");
  await door.press("0");
  await door.stop("keypad", "OK");
  await door.press("OK");
  await door.stop("colour", ["Or overrule", "Oppure correggi"]);
  await door.press(["Confirm Red", "Conferma Rosso"]);
  await door.stop("done", ["Take a photo", "Scatta una foto"]);
});

test("the chain, from the search to the hospital's door", async ({ page, api, signIn }) => {
  await signIn(page);
  const opened = await api.post<{ id: string }>("/searches", { locality: "Borgo della Catena", exercise: true });
  const [search, room] = [`/searches/${opened.id}`, "/dispatch/rooms/VALFINTA"];
  await api.post(`${search}/points`, { type: "PUA", position: "46.2, 11.1" });
  await api.post(`${search}/points`, {
    type: "SALVATAGGIO",
    position: "46.201, 11.1",
    attributes: { CODICE_SANITARIO: "INDIA2" },
  });
  const chain = new Visit(page, "chain");
  await page.goto(`/#${search}`);
  await page.getByRole("tab", { name: t("Places", "Luoghi") }).click();
  await page.getByRole("button", { name: "SALVATAGGIO1" }).click();
  await chain.stop("ask", ["Ask for an ambulance", "Chiedi un'ambulanza"]);
  await page.getByRole("button", { name: /(ambulance|ambulanza)(: SOREU Valfinta|$)/ }).click();
  await chain.stop("asked", ["Waiting for a vehicle", "In attesa di un mezzo"]);

  await page.goto("/#/dispatch");
  await page.getByRole("combobox", { name: t("Control room", "Sala operativa") }).selectOption("VALFINTA");
  await page.getByRole("button", { name: "INDIA2" }).click();
  await chain.stop("call", ["Correct the call to give it a code", "Correggi la chiamata per darle un codice"]);

  const { progress } = await api.get<{ progress: { call: number } }>(`${search}/objects/SALVATAGGIO1/ambulance`);
  const call = `${room}/calls/${progress.call}`;
  await api.send("PUT", call, {
    details: { place: "Valfinta" },
    answers: { conscious: "no", breath: "no" },
    version: 1,
  });
  const { id } = await api.post<{ id: number }>(`${call}/missions`, { vehicle: "FINTA12" });
  await api.post(`${room}/missions/${id}/outcome`, { hospital: "VALFINTA" });
  await api.post(`${room}/missions/${id}/times`, { state: 3 });
  await page.goto("/#/hospital/incoming");
  await page.getByRole("combobox", { name: t("Hospital", "Ospedale") }).selectOption("VALFINTA");
  const card = page.getByRole("article", { name: "FINTA12" }).filter({ hasText: "INDIA2" });
  await card.getByRole("button", { name: "Libero barella" }).click();
  await card.getByRole("button", { name: t("Correct the time", "Correggi l'orario") }).click();
  await expect(card).toContainText(t("State 5 is missing", "Manca lo stato 5"));
  await chain.stop("incoming", "INDIA2");
});
