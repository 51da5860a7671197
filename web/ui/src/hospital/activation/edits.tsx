import { useState } from "preact/hooks";
import { api, type Schemas } from "../../api/client";
import { Checkbox, Dialog, Form, SelectField, TextField, useDraft } from "../../components";
import { t } from "../../lib/i18n";
import { stateName } from "../Header";
import { change, type HospitalEvent, inEvent, plan, say } from "../store";
import { levelOptions, openStates } from "./Activate";
import { AlarmFields, AlarmWarnings } from "./AlarmForm";
import { Totals } from "./Totals";

export interface EditProps {
  /** The event as it was when the dialog opened, so that another's change meanwhile is not overwritten. */
  seen: HospitalEvent;
  onClose(): void;
}

async function save({ seen, onClose }: EditProps, edit: Omit<Schemas["HospitalEventEdit"], "version">) {
  const body = { ...edit, version: seen.version };
  await change(api.PATCH("/hospital/sites/{site}/events/{event}", { ...inEvent(), body }));
  onClose();
}

export function EditForm(props: EditProps) {
  const draft = useDraft(props.seen.form);
  return (
    <Dialog wide title={t("Alarm form", "Scheda di allarme")} onClose={props.onClose}>
      <Form
        submitLabel={t("Save", "Salva")}
        onSubmit={() => save(props, { form: draft.values })}
        onCancel={props.onClose}
      >
        <AlarmFields draft={draft} />
        <AlarmWarnings form={draft.values} />
      </Form>
    </Dialog>
  );
}

export function EditLevel(props: EditProps) {
  const draft = useDraft({ state: props.seen.state, level: String(props.seen.level), note: "" });
  const states = openStates.filter((state) => props.seen.state !== "ALLARME" || state === "ALLARME");
  const submit = () => save(props, { ...draft.values, level: Number(draft.values.level) });
  return (
    <Dialog title={t("State and level", "Stato e livello")} onClose={props.onClose}>
      <Form submitLabel={t("Save", "Salva")} onSubmit={submit} onCancel={props.onClose}>
        <SelectField
          label={t("State", "Stato")}
          options={states.map((value) => ({ value, label: stateName(value) }))}
          {...draft.bind("state")}
        />
        <SelectField
          label={t("Level", "Livello")}
          hint={t("In ALLARME a rise starts a new round of calls.", "In ALLARME un aumento avvia un nuovo giro.")}
          options={levelOptions}
          {...draft.bind("level")}
        />
        <TextField label={t("Reason", "Motivo")} {...draft.bind("note")} />
      </Form>
    </Dialog>
  );
}

export function EditCommand(props: EditProps) {
  const draft = useDraft({ manager: "", nursing: "", taken_over: false, method: "", ...props.seen.command });
  const methods = (plan.value?.methods ?? []).map(({ key, name, confirmed_by }) => ({
    value: key,
    label: say(name) + (confirmed_by ? "" : t(" (unconfirmed)", " (non confermato)")),
  }));
  return (
    <Dialog title={t("Command and triage", "Comando e triage")} onClose={props.onClose}>
      <Form
        submitLabel={t("Save", "Salva")}
        onSubmit={() => save(props, { command: draft.values })}
        onCancel={props.onClose}
      >
        <TextField label="Hospital Disaster Manager" required {...draft.bind("manager")} />
        <TextField label={t("Nursing lead", "Responsabile infermieristico")} {...draft.bind("nursing")} />
        <Checkbox
          label={t("The medical direction has taken over", "È subentrata la direzione sanitaria")}
          {...draft.bind("taken_over")}
        />
        <SelectField
          label={t("Triage at the door", "Triage all'ingresso")}
          options={methods}
          {...draft.bind("method")}
        />
      </Form>
    </Dialog>
  );
}

export function AllClear(props: EditProps) {
  const [note, setNote] = useState("");
  return (
    <Dialog title={t("All-clear", "Cessato allarme")} onClose={props.onClose}>
      <Form
        danger
        submitLabel={t("Give the all-clear", "Dichiara il cessato allarme")}
        onSubmit={() => save(props, { state: "CESSATO", note })}
        onCancel={props.onClose}
      >
        <Totals />
        <p>
          {t(
            "This cannot be undone. Patients' records stay open.",
            "Non si può annullare. Le schede dei pazienti restano aperte.",
          )}
        </p>
        <TextField label={t("Note", "Nota")} value={note} onChange={setNote} />
      </Form>
    </Dialog>
  );
}
