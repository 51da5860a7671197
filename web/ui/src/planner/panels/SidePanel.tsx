import "./panels.css";
import { useLayoutEffect } from "preact/hooks";
import { isStaff } from "../../account/session";
import { Badge, Notice, Tabs } from "../../components";
import { formatDateTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { useShortcuts } from "../../lib/shortcuts";
import { type Board, board, canEdit, selection } from "../store";
import { WaitingHandOver } from "./logbook/HandOver";
import { wantsCursor } from "./logbook/log";
import { AssignDialog } from "./missions/AssignDialog";
import { NextStep } from "./NextStep";
import { assigning, formingTeam, resetNavigation, section } from "./navigation";
import { closeReasonLabel } from "./search/StatusDialog";
import { sections } from "./sections";
import { TeamDialog } from "./teams/TeamForm";
import { TrackDrop } from "./tracks/TrackDrop";

const sectionOfKind = { mission: "missions", object: "places", track: "tracks" };

function show(id: string): void {
  section.value = id;
}

/** A section keeps its digit whoever is signed in. */
function shortcutTo(target: (typeof sections)[number]) {
  const digit = sections.indexOf(target) + 1;
  return digit > 9 ? [] : [{ keys: `${digit}`, label: target.label(), run: () => show(target.id) }];
}

function writeInLog(): void {
  show("journal");
  wantsCursor.value = true;
}

export function SidePanel() {
  useLayoutEffect(() => {
    const stop = selection.subscribe((selected) => selected && show(sectionOfKind[selected.kind]));
    return () => {
      stop();
      resetNavigation();
    };
  }, []);
  const allowed = sections.filter(({ staff }) => !staff || isStaff());
  useShortcuts(allowed.flatMap(shortcutTo));
  useShortcuts([{ keys: "C", label: t("Write in the log", "Scrivi nel cronologico"), run: writeInLog }]);
  if (!board.value) return null;

  const tabs = allowed.map(({ id, icon, label, count }) => ({ id, icon, label: label(), count: count?.() }));
  return (
    <>
      <Heading search={board.value.search} />
      <WaitingHandOver />
      <NextStep />
      <Tabs rail label={t("Sections", "Sezioni")} tabs={tabs} value={section.value} onChange={show}>
        {allowed
          .filter(({ id, keep }) => keep || id === section.value)
          .map(({ id, View }) => (
            <div key={id} class="panel-section" hidden={id !== section.value}>
              <View />
            </div>
          ))}
      </Tabs>
      <TrackDrop />
      {assigning.value && <AssignDialog code={assigning.value} />}
      {formingTeam.value && (
        <TeamDialog
          onClose={() => {
            formingTeam.value = false;
          }}
        />
      )}
    </>
  );
}

function Heading({ search }: { search: Board["search"] }) {
  const { locality, exercise, status, closed_at, close_reason } = search;
  return (
    <header class="panel-heading">
      {exercise && <div class="exercise-band">{t("Exercise", "Esercitazione")}</div>}
      <div class="row">
        <h1 class="grow truncate" title={locality}>
          {locality}
        </h1>
        {!canEdit.value && <Badge>{t("Read-only", "Sola lettura")}</Badge>}
      </div>
      {status === "suspended" && (
        <Notice tone="warning" title={t("Search suspended", "Ricerca sospesa")}>
          {t("Planning goes on; no team can be sent out.", "Si continua a pianificare; nessuna squadra può uscire.")}
        </Notice>
      )}
      {status === "closed" && (
        <Notice tone="neutral" title={t("Search closed", "Ricerca chiusa")}>
          {closeReasonLabel(close_reason)} · {formatDateTime(closed_at)}
        </Notice>
      )}
    </header>
  );
}
