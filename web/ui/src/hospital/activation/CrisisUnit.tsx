import { api } from "../../api/client";
import { DateTimeField, Notice, TextArea } from "../../components";
import { now } from "../../lib/clock";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { listed } from "../../lib/text";
import { FormButton } from "../FormButton";
import { change, event, inEvent, type Reply } from "../store";

type Unit = Reply<"/hospital/sites/{site}/events/{event}/cascade">["crisis_unit"];

/** Whether a deadline has passed since the server last said so. None falls due after the all-clear. */
export const hasPassed = (due?: string) => due !== undefined && !event.value?.ended_at && now.value > Date.parse(due);

export function CrisisUnit({ unit }: { unit: Unit }) {
  const late = unit.late || (!unit.at && hasPassed(unit.due_at));
  const tones = unit.at ? (["success", "warning"] as const) : (["neutral", "danger"] as const);
  const facts = [
    unit.at ? `${t("Met at", "Riunita alle")} ${formatTime(unit.at)}` : t("Has not met", "Non si è riunita"),
    unit.due_at ? `${t("due by", "termine alle")} ${formatTime(unit.due_at)}` : t("not required", "non richiesta"),
    late && t("late", "in ritardo"),
    unit.present,
  ];
  const title = t("Crisis unit", "Unità di crisi");
  const action = (
    <FormButton
      label={unit.at ? t("Correct", "Correggi") : t("Record the meeting", "Registra la riunione")}
      about={title}
      initial={{ at: unit.at, present: unit.present ?? "" }}
      save={(body) => change(api.PUT("/hospital/sites/{site}/events/{event}/crisis-unit", { ...inEvent(), body }))}
    >
      {({ bind }) => (
        <>
          <DateTimeField label={t("Time, if not now", "Ora, se non è adesso")} {...bind("at")} />
          <TextArea label={t("Present", "Presenti")} {...bind("present")} />
        </>
      )}
    </FormButton>
  );
  return (
    <Notice tone={tones[late ? 1 : 0]} title={title} action={action}>
      {listed(...facts)}
    </Notice>
  );
}
