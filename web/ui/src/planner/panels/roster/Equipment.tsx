import { api } from "../../../api/client";
import { Button, Empty, Form, Section, SelectField, TextField, useDraft } from "../../../components";
import { formatDateTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { canEdit, inSearch, pushUndo } from "../../store";
import { change } from "../editing";
import { choices } from "../parts";
import { liveTeams } from "../progress";
import { kindLabel, type Loan, type Roster, unreturned } from "./data";

const KINDS = ["gps", "radio", "map"] as const;

function issue({ team, kind, label }: Pick<Loan, "team" | "kind" | "label">) {
  return change(api.POST("/searches/{id}/equipment", { ...inSearch(), body: { team, kind, label } }));
}

async function takeBack(loan: Loan) {
  await change(api.POST("/searches/{id}/equipment/{loan}/return", inSearch({ loan: loan.id })));
  const item = `${kindLabel(loan.kind)} ${loan.label}`;
  pushUndo(t(`${item}: returned`, `${item}: restituzione registrata`), () => issue(loan));
}

export function Equipment({ roster }: { roster: Roster }) {
  const out = unreturned(roster);
  return (
    <>
      {canEdit.value && <IssueForm />}
      {out.length === 0 && <Empty title={t("Nothing to take back", "Niente da restituire")} />}
      {[...new Set(out.map(({ team }) => team))].map((team) => (
        <Section key={team} title={team}>
          <ul class="plain-list">
            {out
              .filter((loan) => loan.team === team)
              .map((loan) => (
                <li key={loan.id} class="item-row">
                  <strong class="grow">
                    {kindLabel(loan.kind)} {loan.label}
                  </strong>
                  <span class="muted small">{formatDateTime(loan.issued_at)}</span>
                  {canEdit.value && (
                    <Button size="small" onClick={() => takeBack(loan)}>
                      {t("Returned", "Restituito")}
                    </Button>
                  )}
                </li>
              ))}
          </ul>
        </Section>
      ))}
    </>
  );
}

function IssueForm() {
  const teams = liveTeams().map(({ code }) => code);
  const draft = useDraft({ team: teams.at(-1) ?? "", kind: "gps" as Loan["kind"], label: "" });
  async function save() {
    await issue(draft.values);
    draft.set({ label: "" });
  }
  return (
    <Form submitLabel={t("Issue", "Consegna")} onSubmit={save}>
      <div class="roster-details">
        <SelectField
          label={t("Team", "Squadra")}
          required
          placeholder="–"
          options={choices(teams)}
          {...draft.bind("team")}
        />
        <SelectField
          label={t("Kind", "Tipo")}
          options={KINDS.map((value) => ({ value, label: kindLabel(value) }))}
          {...draft.bind("kind")}
        />
        <TextField label={t("Number", "Numero")} required maxLength={60} {...draft.bind("label")} />
      </div>
    </Form>
  );
}
