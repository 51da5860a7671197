import { useId, useState } from "preact/hooks";
import { api } from "../../../api/client";
import { Dialog, Form, Notice, SelectField, TextField } from "../../../components";
import type { Bound } from "../../../components/fields";
import { t } from "../../../lib/i18n";
import { toast } from "../../../lib/toast";
import { board, datasheets, inSearch, type Team } from "../../store";
import { change, useEdit } from "../editing";
import { choices } from "../parts";
import { byName, nameKey, pickLabel, type Rescuer, useRoster } from "../roster/data";

type Member = Team["members"][number];

function typeLabel(type: string): string {
  const meanings: Record<string, string> = {
    SAR: t("ordinary", "ordinaria"),
    CINO: t("dogs", "cinofili"),
    SAF: t("cave, mountain and river", "speleo alpino fluviale"),
    FLU: t("river", "fluviale"),
    SA: t("surface water", "soccorso acquatico"),
    SMZ: t("divers", "sommozzatori"),
    SAPR: t("drones", "droni"),
    PORTO: t("boats", "nautici"),
    ELI: t("helicopter", "elicottero"),
  };
  return [type, meanings[type]].filter(Boolean).join(" · ");
}

const isFilled = ({ name, phone }: Member) => Boolean(name.trim() || phone?.trim());
const roll = (members: Member[]) =>
  members
    .map(({ name, rescuer }) => `${rescuer} ${name.trim().toLowerCase()}`)
    .sort()
    .join("\n");

interface Props {
  /** The team to change; without it a new one is formed. */
  team?: Team;
  onClose(): void;
  onFormed?(team: Team): unknown;
}

export function TeamDialog({ team, onClose, onFormed }: Props) {
  const [lastBody] = useState(board.peek()?.teams.at(-1)?.ente_sar ?? "VVF");
  const { type = "SAR", ente_sar = lastBody, members = [{ name: "", leader: true }], note = "" } = team ?? {};
  const draft = useEdit({ type, ente_sar, members, note }, team?.version ?? 0);
  const people = draft.values.members.filter(isFilled);

  function correct(code: string) {
    return draft.save(({ ente_sar, members, note }, version) => {
      const body = { version, ente_sar, note, members: members && people };
      return change(api.PATCH("/searches/{id}/teams/{code}", { ...inSearch({ code }), body }));
    });
  }

  async function save() {
    const body = { ...draft.values, members: people };
    const saved = await (team ? correct(team.code) : change(api.POST("/searches/{id}/teams", { ...inSearch(), body })));
    const { code } = saved;
    toast(
      code === team?.code
        ? t(`${code}: change saved`, `${code}: modifica salvata`)
        : t(`${code} formed`, `${code} formata`),
    );
    onClose();
    await onFormed?.(saved);
  }

  const types = datasheets.value?.team_types.map((value) => ({ value, label: typeLabel(value) })) ?? [];
  return (
    <Dialog title={team?.code ?? t("New team", "Nuova squadra")} onClose={onClose}>
      <Form
        submitLabel={team ? t("Save", "Salva") : t("Form the team", "Forma la squadra")}
        onSubmit={save}
        onCancel={onClose}
      >
        <div class="columns">
          <SelectField label={t("Type", "Tipo")} disabled={Boolean(team)} options={types} {...draft.bind("type")} />
          <SelectField
            label={t("Leader's body", "Ente del capo squadra")}
            options={choices(datasheets.value?.ente_sar)}
            {...draft.bind("ente_sar")}
          />
        </div>
        <Members team={team} {...draft.bind("members")} />
        <TextField label={t("Notes", "Note")} {...draft.bind("note")} />
        {team && roll(people) !== roll(team.members) && (
          <Notice>
            {t(
              `Other members make a new team: ${team.code} will be disbanded, and this one gets the next number.`,
              `Con altri componenti nasce una nuova squadra: ${team.code} sarà sciolta e questa prende il prossimo numero.`,
            )}
          </Notice>
        )}
      </Form>
    </Dialog>
  );
}

function whereabouts({ teams, out_with }: Rescuer): string {
  if (out_with) return t(`in the field with ${out_with}`, `sul campo con ${out_with}`);
  return teams.length > 0 ? `in ${teams.join(", ")}` : t("in no team", "senza squadra");
}

/** Warns of a member who is out with another team, and of a typed name that would make a namesake. */
function remark({ name, rescuer }: Member, everyone: Rescuer[], team?: Team): string | undefined {
  const picked = everyone.find(({ id }) => id === rescuer);
  if (picked) return picked.out_with && picked.out_with !== team?.code ? `${name}: ${whereabouts(picked)}` : undefined;
  const same = everyone.filter((other) => name.trim() && nameKey(other.name) === nameKey(name));
  if (!same[0] || same.some(({ teams }) => teams.every((code) => code === team?.code))) return undefined;
  const where = whereabouts(same[0]);
  return t(
    `${name} is already ${where}. Pick them from the list, or this will be a namesake.`,
    `${name} è già ${where}. Scegli dall'elenco, altrimenti sarà un omonimo.`,
  );
}

/** There is always one empty row more, so that Tab alone goes through a whole team. */
function Members({ value, onChange, team }: Bound<Member[]> & { team?: Team }) {
  const everyone = useRoster().data.value?.rescuers ?? [];
  const group = useId();
  const last = value.at(-1);
  const rows: Member[] = last && !isFilled(last) ? value : [...value, { name: "" }];
  const set = (index: number, changes: Partial<Member>) =>
    onChange(rows.with(index, { name: "", ...rows[index], ...changes }));
  const offered = byName(everyone)
    .filter(({ id, present }) => present && !value.some(({ rescuer }) => rescuer === id))
    .sort((a, b) => a.teams.length - b.teams.length);
  const remarks = value.flatMap((member) => remark(member, everyone, team) ?? []);

  function setName(index: number, name: string) {
    const picked = offered.find((rescuer) => pickLabel(rescuer) === name);
    const original = team?.members.find((member) => member.name === name);
    if (picked) set(index, { rescuer: picked.id, name: picked.name, phone: picked.phone });
    else if (original) set(index, { rescuer: original.rescuer, name, phone: original.phone });
    else set(index, rows[index]?.rescuer ? { name, rescuer: undefined, phone: "" } : { name });
  }

  return (
    <fieldset class="stack stack-tight">
      <legend class="visually-hidden">{t("Members", "Componenti")}</legend>
      <div class="member-row small" aria-hidden>
        <strong>{t("Name", "Nome")}</strong>
        <strong>{t("Phone", "Telefono")}</strong>
        <strong>{t("Leader", "Capo")}</strong>
      </div>
      {rows.map(({ name, phone = "", leader = false }, index) => (
        <div key={index} class="member-row">
          <input
            class="input"
            aria-label={`${t("Name", "Nome")} ${index + 1}`}
            autofocus={index === 0}
            autocomplete="off"
            list={`${group}-present`}
            maxLength={120}
            value={name}
            onInput={(event) => setName(index, event.currentTarget.value)}
          />
          <input
            class="input"
            type="tel"
            aria-label={`${t("Phone", "Telefono")} ${index + 1}`}
            autocomplete="off"
            maxLength={40}
            value={phone}
            onInput={(event) => set(index, { phone: event.currentTarget.value })}
          />
          <input
            type="radio"
            name={group}
            aria-label={`${t("Leader", "Capo")} ${index + 1}`}
            checked={leader}
            onChange={() => onChange(rows.map((row, other) => ({ ...row, leader: other === index })))}
          />
        </div>
      ))}
      <datalist id={`${group}-present`}>
        {offered.map((rescuer) => (
          <option key={rescuer.id} value={pickLabel(rescuer)} label={`${rescuer.name}: ${whereabouts(rescuer)}`} />
        ))}
      </datalist>
      {remarks.length > 0 && <Notice tone="warning">{remarks.join(" ")}</Notice>}
      <span class="field-hint">
        {t(
          "Pick from those present, or type a new name, which is checked in. Tab goes on to the next; Enter saves. Empty a row to take a person off.",
          "Scegli tra i presenti, o scrivi un nome nuovo: ne sarà registrato l'ingresso. Tab passa al successivo; Invio salva. Svuota una riga per togliere una persona.",
        )}
      </span>
    </fieldset>
  );
}
