import { useState } from "preact/hooks";
import { api } from "../../api/client";
import { Button, DateTimeField, Dialog, Form, Notice, TextArea, useDraft } from "../../components";
import { now } from "../../lib/clock";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { change, event, inEvent, type Reply } from "../store";

type Unit = Reply<"/hospital/sites/{site}/events/{event}/cascade">["crisis_unit"];

/** Whether a deadline has passed since the server last said so. None falls due after the all-clear. */
export const hasPassed = (due?: string) => due !== undefined && !event.value?.ended_at && now.value > Date.parse(due);

export function CrisisUnit({ unit }: { unit: Unit }) {
  const [editing, setEditing] = useState(false);
  const late = unit.late || (!unit.at && hasPassed(unit.due_at));
  const tones = unit.at ? (["success", "warning"] as const) : (["neutral", "danger"] as const);
  const facts = [
    unit.at ? `${t("Met at", "Riunita alle")} ${formatTime(unit.at)}` : t("Has not met", "Non si è riunita"),
    unit.due_at ? `${t("due by", "termine alle")} ${formatTime(unit.due_at)}` : t("not required", "non richiesta"),
    late && t("late", "in ritardo"),
    unit.present,
  ];
  const action = (
    <Button size="small" onClick={() => setEditing(true)}>
      {unit.at ? t("Correct", "Correggi") : t("Record the meeting", "Registra la riunione")}
    </Button>
  );
  return (
    <>
      <Notice tone={tones[late ? 1 : 0]} title={t("Crisis unit", "Unità di crisi")} action={action}>
        {facts.filter(Boolean).join(" · ")}
      </Notice>
      {editing && <Meeting unit={unit} onClose={() => setEditing(false)} />}
    </>
  );
}

function Meeting({ unit, onClose }: { unit: Unit; onClose(): void }) {
  const draft = useDraft({ at: unit.at, present: unit.present ?? "" });
  async function save() {
    await change(api.PUT("/hospital/sites/{site}/events/{event}/crisis-unit", { ...inEvent(), body: draft.values }));
    onClose();
  }
  return (
    <Dialog title={t("Crisis unit", "Unità di crisi")} onClose={onClose}>
      <Form submitLabel={t("Save", "Salva")} onSubmit={save} onCancel={onClose}>
        <DateTimeField label={t("Time", "Ora")} hint={t("Now, if empty", "Adesso, se vuoto")} {...draft.bind("at")} />
        <TextArea label={t("Present", "Presenti")} {...draft.bind("present")} />
      </Form>
    </Dialog>
  );
}
