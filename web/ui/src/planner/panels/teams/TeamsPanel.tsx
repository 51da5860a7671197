import { Pencil, Plus, Users, UserX } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../../../api/client";
import { Badge, Button, Empty, IconButton, PhoneLink, Section } from "../../../components";
import { now } from "../../../lib/clock";
import { formatDateTime, formatDuration } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { TeamTrackers } from "../../live/Trackers";
import { board, canEdit, inSearch, pushUndo, type Team } from "../../store";
import { change } from "../editing";
import { formingTeam, openMission } from "../navigation";
import { spaced } from "../parts";
import { liveTeams } from "../progress";
import { Reports } from "../reports/Reports";
import { ReturnButton } from "./ReturnButton";
import { TeamDialog } from "./TeamForm";

export function teamSummary({ ente_sar, members }: Team): string {
  const leader = members.find((member) => member.leader)?.name;
  return [spaced(ente_sar), members.length > 1 ? `${leader} +${members.length - 1}` : leader]
    .filter(Boolean)
    .join(" · ");
}

function setStanding(code: string, verb: "disband" | "restore"): Promise<unknown> {
  return change(api.POST(`/searches/{id}/teams/{code}/${verb}`, inSearch({ code })));
}

async function disband(code: string): Promise<void> {
  await setStanding(code, "disband");
  pushUndo(t(`${code} disbanded`, `${code} sciolta`), () => setStanding(code, "restore"));
}

export function TeamsPanel() {
  const [editing, setEditing] = useState<string>();
  const all = board.value?.teams ?? [];
  const edited = all.find(({ code }) => code === editing);
  const disbanded = all.filter((team) => team.disbanded);
  const cards = (teams: Team[]) =>
    teams.map((team) => <TeamCard key={team.code} team={team} onEdit={() => setEditing(team.code)} />);
  const groups = [
    { title: t("In the field", "Sul campo"), teams: liveTeams().filter(({ out_since }) => out_since) },
    { title: t("At the post", "Al posto di comando"), teams: liveTeams().filter(({ out_since }) => !out_since) },
  ].filter(({ teams }) => teams.length > 0);
  const form = () => {
    formingTeam.value = true;
  };
  return (
    <div class="stack">
      <header class="row">
        <h2 class="grow">{t("Teams", "Squadre")}</h2>
        {canEdit.value && (
          <Button icon={Plus} onClick={form}>
            {t("New team", "Nuova squadra")}
          </Button>
        )}
      </header>
      <Reports />
      {groups.length === 0 && <Empty icon={Users} title={t("No teams", "Nessuna squadra")} />}
      {groups.map(({ title, teams }) => (
        <Section key={title} title={title} actions={<span class="muted small">{teams.length}</span>}>
          {cards(teams)}
        </Section>
      ))}
      {disbanded.length > 0 && (
        <details>
          <summary>{t(`Disbanded (${disbanded.length})`, `Sciolte (${disbanded.length})`)}</summary>
          <div class="stack">{cards(disbanded)}</div>
        </details>
      )}
      {edited && <TeamDialog team={edited} onClose={() => setEditing(undefined)} />}
    </div>
  );
}

function TeamCard({ team, onEdit }: { team: Team; onEdit(): void }) {
  const { code, ente_sar, members, note, out_since, disbanded, missions } = team;
  return (
    <article class="panel-card stack stack-tight" aria-label={code}>
      <div class="row">
        <h3>{code}</h3>
        <span class="grow muted truncate">{spaced(ente_sar)}</span>
        {canEdit.value && out_since && <ReturnButton team={code} />}
        {canEdit.value && !disbanded && (
          <IconButton
            size="small"
            icon={Pencil}
            label={t("Change members or details", "Cambia componenti o dati")}
            onClick={onEdit}
          />
        )}
        {canEdit.value && !disbanded && !out_since && (
          <IconButton size="small" icon={UserX} label={t("Disband", "Sciogli")} onClick={() => disband(code)} />
        )}
        {canEdit.value && disbanded && (
          <Button size="small" onClick={() => setStanding(code, "restore")}>
            {t("Restore", "Ripristina")}
          </Button>
        )}
      </div>
      {out_since && (
        <div class="row row-wrap">
          {missions.map((mission) => (
            <Button key={mission} size="small" onClick={() => openMission(mission)}>
              {mission}
            </Button>
          ))}
          <strong>
            {t("out for", "fuori da")} {formatDuration((now.value - Date.parse(out_since)) / 1000)}
          </strong>
          <span class="muted small">{formatDateTime(out_since)}</span>
        </div>
      )}
      <ul class="plain-list">
        {members.map(({ name, leader, phone }, index) => (
          <li key={index} class="row">
            {name}
            <span class="grow">{leader && <Badge>{t("Leader", "Capo")}</Badge>}</span>
            {phone && <PhoneLink phone={phone} />}
          </li>
        ))}
      </ul>
      {!disbanded && <TeamTrackers team={code} />}
      {note && <p class="muted">{note}</p>}
    </article>
  );
}
