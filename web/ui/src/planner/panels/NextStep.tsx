import { ArrowRight } from "lucide-preact";
import { Button } from "../../components";
import { t } from "../../lib/i18n";
import { board, canEdit, type Mission, selection, startTool } from "../store";
import {
  addPlace,
  assigning,
  formingTeam,
  openMission,
  placeDraft,
  proposeMissions,
  section,
  zoning,
} from "./navigation";
import { type Desk, print, useDesk } from "./prints/desk";
import { awaitsVerdict, hasNewTracks, liveMissions, liveTeams, openSortie, searchAreas, sightings } from "./progress";
import { chooseFiles } from "./tracks/chooseFiles";

interface Step {
  label: string;
  run(): unknown;
  /** The operator is at it already, so the step's own button should be the one that stands out. */
  begun?: boolean;
}

function drawZone(label: string): Step {
  return {
    label,
    run() {
      section.value = "missions";
      startTool("zone");
    },
  };
}

function firstSteps(): Step {
  const begun = section.value === "places" && placeDraft.value !== undefined;
  const area = searchAreas().at(-1);
  if (area)
    return {
      label: t("Cut the area into missions", "Dividi l'area in mission"),
      run: () => proposeMissions(area.name),
      begun: section.value === "missions" && zoning.value !== undefined,
    };
  return sightings().length === 0
    ? { label: t("Mark the PUA", "Segna il PUA"), run: () => addPlace("PUA"), begun }
    : { label: t("Draw the search area", "Traccia l'area di ricerca"), run: () => addPlace("AREA_RICERCA"), begun };
}

function review({ code }: Mission): Step {
  const begun = section.value === "missions" && selection.value?.name === code;
  return { label: t(`Review ${code}`, `Verifica ${code}`), run: () => openMission(code), begun };
}

function loadTracks({ code }: Mission): Step {
  return {
    label: t(`Load the tracks of ${code}`, `Carica le tracce di ${code}`),
    run() {
      // A file that names no mission goes to the one that is selected.
      openMission(code);
      chooseFiles();
    },
  };
}

function sendOut(missions: Mission[]): Step | undefined {
  const waiting = missions.filter(({ state }) => state === "DA_BATTERE");
  const code = (waiting.find((mission) => mission.code === selection.value?.name) ?? waiting[0])?.code;
  if (!code) return undefined;
  if (liveTeams().length === 0)
    return {
      label: t("Form a team", "Forma una squadra"),
      run() {
        formingTeam.value = true;
      },
    };
  if (board.value?.search.status !== "active" || liveTeams().every(({ out_since }) => out_since)) return undefined;
  return {
    label: t(`Send a team to ${code}`, `Manda una squadra su ${code}`),
    run() {
      assigning.value = code;
    },
  };
}

/** A team that is out on a mission with no sheet, or with one that no longer holds. */
function printSheet(missions: Mission[], sheets: Desk["sheets"]): Step | undefined {
  const printed = ({ code }: Mission) => sheets.some(({ mission, changed }) => mission === code && !changed?.length);
  const code = missions.find((mission) => mission.state === "IN_BATTUTA" && !printed(mission))?.code;
  if (!code) return undefined;
  return {
    label: t(`Print the sheet of ${code}`, `Stampa la scheda di ${code}`),
    run: () => print(`missions/${code}/sheet.pdf`),
  };
}

function awaitReturn({ code }: Mission): Step {
  const begun = section.value === "teams";
  return {
    label: t(`Await the return from ${code}`, `Attendi il rientro da ${code}`),
    run() {
      section.value = "teams";
    },
    begun,
  };
}

/** Only a ground team's verdict waits for a track. */
function cameBackOnFoot(mission: Mission): boolean {
  return openSortie(mission)?.assignments.some(({ team_type }) => ["SAR", "SAF"].includes(team_type)) ?? false;
}

/** What has come back goes before what is to go out: an unjudged mission hides ground still to be searched. */
function nextStep(desk: Desk | undefined): Step | undefined {
  const missions = liveMissions();
  if (missions.length === 0) return firstSteps();
  const ready = missions.find((mission) => mission.needs_review || hasNewTracks(mission));
  if (ready) return review(ready);
  const back = missions.find(awaitsVerdict);
  if (back) return cameBackOnFoot(back) ? loadTracks(back) : review(back);
  const out = missions.find(({ state }) => state === "IN_BATTUTA");
  return (
    sendOut(missions) ??
    (desk && printSheet(missions, desk.sheets)) ??
    (out ? awaitReturn(out) : drawZone(t("Plan more missions", "Pianifica altre mission")))
  );
}

export function NextStep() {
  const desk = useDesk().data.value;
  const step = canEdit.value && nextStep(desk);
  if (!step) return null;
  return (
    <section class="next-step row" aria-label={t("Next step", "Prossimo passo")}>
      <span class="muted small">{t("Next step", "Prossimo passo")}</span>
      <Button variant={step.begun ? "default" : "primary"} icon={ArrowRight} onClick={step.run}>
        {step.label}
      </Button>
    </section>
  );
}
