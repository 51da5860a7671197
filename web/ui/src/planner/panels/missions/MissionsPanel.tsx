import { FileInput, Grid2x2, Pentagon } from "lucide-preact";
import { Button, Empty, Section } from "../../../components";
import { formatHectares, formatPercent } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { board, canEdit, type Mission, missionSheet, selection, startTool, stateLabel } from "../../store";
import { LongList } from "../LongList";
import { proposeMissions, zoning } from "../navigation";
import { ItemRow, sizeOf, Withdrawn } from "../parts";
import { liveMissions, searchAreas, wantsReview } from "../progress";
import { chooseFiles } from "../tracks/chooseFiles";
import { Zoning } from "../zoning/Zoning";
import { AssignButton } from "./AssignDialog";
import { MissionBadges, MissionDetail } from "./MissionDetail";

const STATES = ["IN_BATTUTA", "DA_BATTERE", "BATTUTA"];

export function MissionsPanel() {
  const missions = liveMissions();
  const open = missions.find(({ code }) => selection.value?.kind === "mission" && selection.value.name === code);
  if (open) return <MissionDetail key={open.code} mission={open} />;
  if (zoning.value && canEdit.value) return <Zoning area={zoning.value} />;

  const area = searchAreas().at(-1);
  const withdrawn = board.value?.missions.filter((mission) => mission.withdrawn) ?? [];
  return (
    <div class="stack">
      <header class="row">
        <h2 class="grow">{t("Missions", "Mission")}</h2>
        {canEdit.value && (
          <Button icon={FileInput} onClick={() => chooseFiles({ planOnly: true })}>
            {t("Import", "Importa")}
          </Button>
        )}
        {canEdit.value && (
          <Button icon={Pentagon} onClick={() => startTool("zone")}>
            {t("New zone", "Nuova zona")}
          </Button>
        )}
      </header>
      {area && canEdit.value && (
        <Button size="small" icon={Grid2x2} onClick={() => proposeMissions(area.name)}>
          {t("Propose missions for the free ground", "Proponi mission per il terreno libero")}
        </Button>
      )}
      {missions.length === 0 && (
        <Empty icon={Pentagon} title={t("No missions yet", "Ancora nessuna mission")}>
          {t(
            "Zones, routes and points drawn on the map appear here.",
            "Qui compaiono zone, percorsi e punti disegnati sulla mappa.",
          )}
        </Empty>
      )}
      {STATES.map((state) => (
        <Group key={state} state={state} missions={missions.filter((mission) => mission.state === state)} />
      ))}
      <Withdrawn items={withdrawn.map(({ code }) => ({ kind: "mission", name: code }))} />
    </div>
  );
}

function Group({ state, missions }: { state: string; missions: Mission[] }) {
  if (missions.length === 0) return null;
  const hectares = missions.reduce((sum, { area_ha = 0 }) => sum + area_ha, 0);
  const total = [missions.length, hectares > 0 && formatHectares(hectares)].filter(Boolean).join(" · ");
  return (
    <Section title={stateLabel(state)} actions={<span class="muted small numeric">{total}</span>}>
      <LongList items={missions.toSorted((a, b) => Number(wantsReview(b)) - Number(wantsReview(a)))}>
        {(mission) => <Row key={mission.code} mission={mission} />}
      </LongList>
    </Section>
  );
}

function Row({ mission }: { mission: Mission }) {
  const { code, state, geometry, teams, covered, description } = mission;
  const share = covered > 0 && t(`${formatPercent(covered)} covered`, `coperta al ${formatPercent(covered)}`);
  return (
    <ItemRow
      item={{ kind: "mission", name: code }}
      sheet={missionSheet(mission)}
      geometry={geometry}
      summary={[sizeOf(mission), share, teams.join(", "), description].filter(Boolean).join(" · ")}
      action={state === "DA_BATTERE" && <AssignButton mission={mission} size="small" />}
    >
      <MissionBadges mission={mission} />
    </ItemRow>
  );
}
