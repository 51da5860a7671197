import { MapMouse } from "./map";
import { demoSearch, Operator } from "./operating";
import { gpx, HALF, lanes, MORNING } from "./sorties";
import { expect, PHONE, stop, t, test } from "./tour";

test.describe.configure({ timeout: 400_000 });

test("a search from the call to its verdict and its closing", async ({ page, signIn }) => {
  const dts = new Operator(page);
  await signIn(page, "dts");
  await page.goto("/");
  await dts.sees("Valfinta");
  await stop(page, "searches");
  await dts.peek("Import an archive", "Importa archivio", "import-archive");
  await dts.open("New search", "Nuova ricerca", "new-search");
  await dts.fill("Locality", "Località", "Pratofinto");
  await dts.fill("Started", "Inizio", "10/06/2025 08:00");
  await dts.submit("Open the search", "Apri la ricerca");

  await test.step("area and missions", async () => {
    await dts.sees("No missions yet", "Ancora nessuna mission");
    await stop(page, "empty-search");
    await dts.press("Mark the PUA", "Segna il PUA");
    await dts.fill("Position", "Posizione", "46.2, 11.1");
    await dts.sees("46°12'00");
    await stop(page, "new-point");
    await dts.press("Mark it", "Segna");
    await dts.press("Draw the search area", "Traccia l'area di ricerca");
    await page.getByLabel(t("Person's category", "Categoria della persona")).selectOption("hiker");
    await dts.fill("Radius", "Raggio", "200");
    await stop(page, "new-area");
    await dts.press("Draw it", "Traccia");
    await dts.sees("Make zones of what is left", "Crea zone con ciò che resta");
    await stop(page, "place");
    await dts.press("Cut the area into missions", "Dividi l'area in mission");
    await dts.sees("Accept (", "Accetta (");
    await stop(page, "zoning");
    await page.getByRole("button", { name: t("Accept (", "Accetta (") }).click();
  });

  await test.step("a team goes out and comes back", async () => {
    await dts.open("Form a team", "Forma una squadra", "new-team");
    await dts.fill("Name 1", "Nome 1", "Prova Uno");
    await dts.fill("Name 2", "Nome 2", "Prova Due");
    await dts.submit("Form the team", "Forma la squadra");
    await dts.open("Send a team to Z1", "Manda una squadra su Z1", "assign");
    await dts.fill("Left at", "Partenza", "10/06/2025 09:55");
    await page.getByRole("dialog").getByRole("button", { name: "SAR1" }).click();
    await expect(page.getByRole("dialog")).toHaveCount(0);
    await Promise.all([page.waitForEvent("download"), dts.press("Print the sheet of Z1", "Stampa la scheda di Z1")]);
    await dts.press("Await the return from Z1", "Attendi il rientro da Z1");
    await dts.open("It is back", "È rientrata", "return");
    await dts.fill("Back at", "Rientro", "10/06/2025 11:00");
    await dts.submit("Record the return", "Registra il rientro");
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      dts.press("Load the tracks of Z1", "Carica le tracce di Z1"),
    ]);
    await dts.sees("Why it cannot be BATTUTA", "Perché non può essere BATTUTA");
    await chooser.setFiles({
      name: "Traccia attuale.gpx",
      mimeType: "application/gpx+xml",
      buffer: Buffer.from(gpx(lanes(HALF), MORNING)),
    });
    await expect(page.getByRole("combobox", { name: "Mission", exact: true })).toHaveValue("Z1");
    await stop(page, "incoming-files");
    await dts.press("Confirm", "Conferma");
  });

  await test.step("the verdict", async () => {
    await dts.sees("Gaps (", "Lacune (");
    await dts.press("Battuta");
    await dts.fill("The DTS's note", "Nota del DTS", "Il resto va battuto domani.");
    await stop(page, "verdict-note");
    await dts.press("Call it BATTUTA", "Dichiara BATTUTA");
    await dts.sees("Z1 is BATTUTA", "Z1 è BATTUTA");
    await stop(page, "verdict-given");
    await dts.press("Reopen a part", "Riapri una parte");
    await stop(page, "resweep");
    await page.keyboard.press("Escape");
  });

  await test.step("hand-over, sharing and closing", async () => {
    await dts.tab("Log", "Cronologico");
    await dts.open("Hand-over", "Consegne", "hand-over");
    await dts.submit("Hand over", "Passa le consegne");
    await dts.open("Read", "Leggi", "acknowledge");
    await dts.fill("Who takes over", "Chi subentra", "Prova Tre");
    await dts.submit("Acknowledge", "Prendi in carico");
    await dts.tab("Search", "Ricerca");
    await dts.open("New link", "Nuovo link", "new-share");
    await dts.submit("Make the link", "Crea il link");
    await dts.peek("Connect a GIS", "Collega un GIS", "connect-gis");
    await dts.open("Revoke", "Revoca", "revoke-share");
    await dts.submit("Revoke the link", "Revoca il link");
    await dts.open("Close the search", "Chiudi la ricerca", "closing");
    await page.getByLabel(t("Reason", "Motivo")).selectOption("found");
    await dts.submit("Close the search", "Chiudi la ricerca");
    await dts.sees("Search closed", "Ricerca chiusa");
    await stop(page, "closed");
    await dts.tab("Person", "Persona");
    await dts.peek("Closing data", "Dati di chiusura", "sar-closing");
    await dts.open("Erase the personal data", "Cancella i dati personali", "erasure");
    await page.getByRole("dialog").getByRole("textbox").fill("Pratofinto");
    await dts.submit("Erase for good", "Cancella per sempre");
    await page.goto("/#/searches/statistics");
    await dts.sees("By outcome", "Per esito");
    await stop(page, "statistics");
  });
});

test("every section of a search under way", async ({ page, api, signIn }) => {
  const dts = new Operator(page);
  await signIn(page, "dts");
  await new MapMouse(page).open(await demoSearch(api));

  await test.step("missions and the map", async () => {
    await stop(page, "missions");
    await dts.peek("Keyboard shortcuts", "Scorciatoie da tastiera", "shortcuts");
    await dts.pick("Z2");
    await dts.sees("Gaps (", "Lacune (");
    await stop(page, "review");
    await dts.peek("Correct the details", "Correggi i dati", "mission-details");
    await dts.peek("Times and width", "Orari e larghezza", "sortie-times");
    await dts.peek("Assigned by mistake", "Assegnata per errore", "cancel-assignment");
    await dts.peek("The team's page", "Pagina della squadra", "team-link");
    await dts.tab("Places", "Luoghi");
    await dts.press("Layers", "Livelli");
    await dts.press("Add", "Aggiungi");
    await stop(page, "places-and-layers");
    await page.keyboard.press("Escape");
    await dts.peek("XYZ or WMS address", "Indirizzo XYZ o WMS", "online-map");
    await dts.press("Layers", "Livelli");
    await dts.tab("Priorities", "Priorità");
    await page.keyboard.press("z");
    await dts.sees("per hour", "all'ora");
    await stop(page, "priorities-and-tool");
    await page.keyboard.press("Escape");
    await dts.peek("Adjust", "Correggi", "weight");
  });

  await test.step("teams and roster", async () => {
    await dts.tab("Teams", "Squadre");
    await expect(page.getByRole("article", { name: "SAF4" })).toBeInViewport();
    await page.keyboard.press("/");
    await page.keyboard.type("val");
    await expect(page.getByRole("listbox").getByRole("option").first()).toBeVisible();
    await stop(page, "teams-and-place-search");
    await page.keyboard.press("Escape");
    await dts.press("Trackers", "Tracker");
    await dts.open("New tracker", "Nuovo tracker", "trackers");
    await dts.press("Revoke", "Revoca");
    await dts.press("Revoke the tracker", "Revoca il tracker");
    await expect(page.getByAltText(t("QR code", "Codice QR"))).toHaveCount(0);
    await dts.submit("Close", "Chiudi");
    await dts.tab("Roster", "Presenze");
    await dts.fill("Name", "Nominativo", "Prova Sei");
    await stop(page, "roster");
    await dts.peek("Import", "Importa", "roster-import");
    await dts.pick("Prova Uno");
    await stop(page, "rescuer");
    await dts.submit("Save", "Salva");
    await dts.tab("Equipment", "Materiale");
    await stop(page, "equipment");
    await dts.tab("Shifts", "Turni");
    await dts.sees("Download the gestionale", "Scarica il gestionale");
    await stop(page, "shifts");
  });

  await test.step("tracks and paperwork", async () => {
    await dts.tab("Tracks", "Tracce");
    await stop(page, "tracks");
    await dts.pick("Z2_SAR2_GPS1");
    await dts.unfold("The device's clock was wrong", "L'orologio del GPS era sbagliato");
    await stop(page, "track");
    await dts.tab("Person", "Persona");
    await dts.press("Locate", "Localizza");
    await stop(page, "person");
    await dts.open("Fill in the form", "Compila il modulo", "sar-report");
    await dts.tab("Person 1", "Persona 1");
    await stop(page, "sar-person");
    await dts.submit("Close", "Chiudi");
    await dts.tab("Prints", "Stampe");
    await stop(page, "prints");
    await dts.open("Change", "Modifica", "contacts");
    await dts.fill("Radio channel", "Canale radio", "73");
    await dts.submit("Save", "Salva");
    await dts.tab("Search", "Ricerca");
    await stop(page, "search");
    await dts.peek("Correct", "Correggi", "search-details");
    await dts.tab("Log", "Cronologico");
    await dts.unfold("Bodies to notify", "Enti da avvisare");
    await stop(page, "log");
    await dts.open("Mark as notified", "Segna l'avviso", "notice");
    await dts.submit("Record", "Annota");
    await dts.press("Replay");
    await dts.sees("This is the past", "Questo è il passato");
    await stop(page, "replay");
  });
});

test("a viewer opens every section, and is refused nothing", async ({ page, api, signIn }) => {
  await signIn(page, "viewer");
  await new MapMouse(page).open(await demoSearch(api));
  await new Operator(page).pick("Z2");
  await stop(page, "viewer-review");
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    await expect(page.locator(".panel-section:visible")).toHaveText(/\w/);
    await expect(page.locator(".spin:visible")).toHaveCount(0);
  }
  await stop(page, "viewer-search");
});

test("a team reports a find from its phone, and the post is alarmed", async ({ page, api, signIn, newScreen }) => {
  const search = await demoSearch(api);
  const [link] = await api.get<{ url: string }[]>(`${search}/missions/Z5/team-links`);
  const team = new Operator(await newScreen(PHONE));
  await team.page.goto(link?.url ?? "");
  await team.sees("Figurante Finta");
  await stop(team.page, "team-page");
  await team.press("Report a find", "Segnala un ritrovamento");
  await team.page.locator(".team-map-canvas").tap();
  await team.fill("What you found", "Che cosa avete trovato", "Cesto di vimini");
  await expect(team.page.getByText(t("No position", "Nessuna posizione"))).toHaveCount(0);
  await stop(team.page, "team-report");
  await team.press("Send", "Invia");

  const operator = new Operator(page);
  await signIn(page, "operator");
  await page.goto(`/#${search}`);
  await operator.press("Read the report", "Leggi la segnalazione");
  await operator.sees("Cesto di vimini");

  await stop(page, "find-reported");
});
