import { SelectField, TextField } from "../../../components";
import { t } from "../../../lib/i18n";
import { board } from "../../store";
import type { Owner } from "./changes";

const sorties = () => board.value?.sorties.filter(({ outcome }) => outcome !== "CANCELLED") ?? [];
const optionsOf = (codes: string[]) => [...new Set(codes)].map((code) => ({ value: code, label: code }));

function teamsOn(mission: string): string[] {
  const assignments = sorties().flatMap((sortie) => (sortie.mission === mission ? sortie.assignments : []));
  return [...new Set(assignments.map(({ team }) => team))];
}

/** An owner on that mission, with the team filled in where only one can be meant. Undefined if none ever went there. */
export function ownerOn(mission: string, { team, gps }: Owner = {}): Owner | undefined {
  const teams = teamsOn(mission);
  if (teams.length === 0) return undefined;
  return { mission, gps, team: teams.length === 1 ? teams[0] : teams.find((code) => code === team) };
}

/** Mission, team and GPS, offering only the pairs that went out. */
export function OwnerFields({ value, onChange }: { value: Owner; onChange(owner: Owner): void }) {
  const { mission = "", team = "", gps = "" } = value;
  const missions = board.value?.missions.filter(({ code, withdrawn }) => !withdrawn && teamsOn(code).length > 0) ?? [];
  const teams = mission ? teamsOn(mission) : (board.value?.teams.map(({ code }) => code) ?? []);
  return (
    <div class="owner-fields">
      <SelectField
        label="Mission"
        placeholder={t("None", "Nessuna")}
        options={optionsOf(missions.map(({ code }) => code))}
        value={mission}
        onChange={(code) => onChange(ownerOn(code, value) ?? { team, gps })}
      />
      <SelectField
        label={t("Team", "Squadra")}
        placeholder={mission ? t("Choose…", "Scegli…") : t("Not known", "Non nota")}
        required={mission !== ""}
        options={optionsOf(teams)}
        value={team}
        onChange={(team) => onChange({ ...value, team })}
      />
      <TextField
        label="GPS"
        placeholder={t("No. or surname", "N. o cognome")}
        maxLength={40}
        suggestions={[...new Set(board.value?.tracks.flatMap((track) => track.gps ?? []))]}
        value={gps}
        onChange={(gps) => onChange({ ...value, gps })}
      />
    </div>
  );
}
