import { Plus, Send } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import { api } from "../../../api/client";
import { Badge, Button, Checkbox, DateTimeField, Dialog, ErrorNotice, useDraft } from "../../../components";
import { useAction } from "../../../lib/action";
import { t } from "../../../lib/i18n";
import { board, canEdit, inSearch, type Mission, pushUndo, type Team } from "../../store";
import { SunsetWarning } from "../advice/estimates";
import { change } from "../editing";
import { assigning } from "../navigation";
import { liveMissions, liveTeams } from "../progress";
import { TeamDialog } from "../teams/TeamForm";
import { teamSummary } from "../teams/TeamsPanel";
import { WidthField } from "./WidthField";

export function cancelAssignment(code: string, team: string): Promise<unknown> {
  return change(api.POST("/searches/{id}/missions/{code}/cancel", { ...inSearch({ code }), body: { team } }));
}

export function AssignButton({ mission, ...look }: { mission: Mission; size?: "small"; variant?: "primary" }) {
  if (!canEdit.value) return null;
  const suspended = board.value?.search.status === "suspended";
  const open = () => {
    assigning.value = mission.code;
  };
  return (
    <Button
      {...look}
      icon={Send}
      disabled={suspended}
      title={suspended ? t("The search is suspended", "La ricerca è sospesa") : undefined}
      onClick={open}
    >
      {mission.state === "DA_BATTERE" ? t("Assign", "Assegna") : t("Add a team", "Aggiungi una squadra")}
    </Button>
  );
}

function close(): void {
  assigning.value = undefined;
}

export function AssignDialog({ code }: { code: string }) {
  const draft = useDraft<{ at?: string; sweep_width_m?: number; leads: boolean }>({ leads: false });
  const options = useRef<HTMLFormElement>(null);
  const [forming, setForming] = useState(false);
  const joining = liveMissions().some((mission) => mission.code === code && mission.state === "IN_BATTUTA");
  const teams = liveTeams()
    .filter(({ missions }) => !missions.includes(code))
    .sort((a, b) => Number(Boolean(a.out_since)) - Number(Boolean(b.out_since)));

  const assign = useAction(async (team: string) => {
    // A time or a width that does not parse must not pass for one left empty.
    if (!options.current?.reportValidity()) return;
    const body = { ...draft.values, team };
    await change(api.POST("/searches/{id}/missions/{code}/assign", { ...inSearch({ code }), body }));
    close();
    pushUndo(t(`${code} assigned to ${team}`, `${code} assegnata a ${team}`), () => cancelAssignment(code, team));
  });

  return (
    <>
      <Dialog title={t(`Which team goes to ${code}?`, `Quale squadra va su ${code}?`)} onClose={close}>
        <div class="stack">
          <div class="stack stack-tight team-choices">
            {teams.map((team, index) => (
              <TeamChoice key={team.code} team={team} first={index === 0} onChoose={() => assign.run(team.code)} />
            ))}
          </div>
          <Button
            icon={Plus}
            variant={teams.length === 0 ? "primary" : "quiet"}
            autofocus={teams.length === 0}
            onClick={() => setForming(true)}
          >
            {t("Form a team and send it", "Forma una squadra e mandala")}
          </Button>
          <ErrorNotice error={assign.error} />
          <SunsetWarning code={code} leaving={draft.values.at} />
          <form ref={options} class="stack assign-options" onSubmit={(event) => event.preventDefault()}>
            <span class="muted small">
              {t("Optional, before choosing the team:", "Facoltativi, prima di scegliere la squadra:")}
            </span>
            <DateTimeField
              label={t("Left at", "Partenza")}
              hint={t("Now, if left empty.", "Adesso, se resta vuota.")}
              {...draft.bind("at")}
            />
            <WidthField {...draft.bind("sweep_width_m")} />
            {joining && (
              <Checkbox
                label={t("This team takes the lead", "Questa squadra prende la guida")}
                {...draft.bind("leads")}
              />
            )}
          </form>
        </div>
      </Dialog>
      {forming && <TeamDialog onClose={() => setForming(false)} onFormed={(team) => assign.run(team.code)} />}
    </>
  );
}

function TeamChoice({ team, first, onChoose }: { team: Team; first: boolean; onChoose(): unknown }) {
  const missions = team.missions.join(", ");
  return (
    <Button icon={Send} autofocus={first} onClick={onChoose}>
      <strong>{team.code}</strong> <span class="grow truncate muted">{teamSummary(team)}</span>
      {team.out_since ? (
        <Badge tone="info">{t(`Out on ${missions}`, `Fuori su ${missions}`)}</Badge>
      ) : (
        <Badge tone="success">{t("Free", "Libera")}</Badge>
      )}
    </Button>
  );
}
