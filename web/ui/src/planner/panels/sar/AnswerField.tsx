import { Button, DateTimeField, Notice, SelectField, TextArea, TextField } from "../../../components";
import type { Bound } from "../../../components/fields";
import { formatDateTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { board } from "../../store";
import { answerOf, type Question, type SarForm, type Typing } from "./form";

export function worded({ kind, options }: Question, value: string): string {
  if (kind === "time" && value) return formatDateTime(value);
  return options?.find((option) => option.value === value)?.label ?? value;
}

function Control({ question, ...bound }: Bound<string> & { question: Question }) {
  const { label, kind, part, options = [] } = question;
  const props = { ...bound, label, disabled: board.value?.search.status === "closed" && part !== "closing" };
  switch (kind) {
    case "choice":
      return <SelectField {...props} options={options} placeholder="" />;
    case "text":
      return <TextArea {...props} rows={2} />;
    case "time":
      return <DateTimeField {...props} value={bound.value || undefined} onChange={(at) => bound.onChange(at ?? "")} />;
    case "position":
      return (
        <TextField
          {...props}
          hint={t(
            "If empty, the map's rescue or find point counts.",
            "Se vuoto, vale il punto di salvataggio o ritrovamento in mappa.",
          )}
        />
      );
    default:
      return <TextField {...props} inputMode={kind === "age" ? "numeric" : undefined} />;
  }
}

export function AnswerField(props: { form: SarForm; typing: Typing; person: number; question: Question }) {
  const { form, typing, person, question } = props;
  const saved = answerOf(form, person, question.field);
  const shown = typing.find(person, question.field) ?? saved;
  return (
    <div class={question.kind === "text" ? "sar-long" : undefined}>
      <Control question={question} value={shown.value} onChange={(value) => typing.put({ ...shown, value })} />
      {shown.version < saved.version && !typing.saving && (
        <Notice
          tone="warning"
          title={t("Meanwhile someone else has written", "Nel frattempo qualcun altro ha scritto")}
        >
          <p class="sar-text">{worded(question, saved.value) || "–"}</p>
          <div class="row row-wrap">
            <Button size="small" onClick={() => typing.put({ ...shown, version: saved.version })}>
              {t("Keep mine", "Tieni il mio")}
            </Button>
            <Button size="small" onClick={() => typing.drop(shown)}>
              {t("Take theirs", "Prendi il suo")}
            </Button>
            {question.kind === "text" && (
              <Button size="small" onClick={() => typing.put({ ...saved, value: `${saved.value}\n${shown.value}` })}>
                {t("Keep both", "Tieni entrambi")}
              </Button>
            )}
          </div>
        </Notice>
      )}
      {saved.earlier && (
        <details class="muted small">
          <summary>{t("Earlier values", "Valori precedenti")}</summary>
          <p class="sar-text">{saved.earlier.map((value) => worded(question, value)).join("\n\n")}</p>
        </details>
      )}
    </div>
  );
}
