import type { Schemas } from "../../api/client";
import { Checkbox, TextField } from "../../components";
import type { Bound } from "../../components/fields";
import { t } from "../../lib/i18n";
import { codeName, codes } from "../codes";
import { type Answers, type Code, codeOf, isBelow, type Result } from "./assessment";
import { Choice, toggled } from "./Choice";

export const said = ({ en, it }: Schemas["I18nText"]) => t(en, it);

interface QuestionsProps extends Bound<Partial<Answers>> {
  findings: Schemas["DispatchProtocolFinding"][];
  result?: Result;
}

export function Questions({ value: answers, onChange, findings, result }: QuestionsProps) {
  const yes = { value: "yes", label: t("Yes", "Sì") } as const;
  const unknown = { value: "unknown", label: t("Don't know", "Non so") } as const;
  const no = { value: "no", label: "No" } as const;
  // Another cell of the table may lead to another algorithm, whose questions start afresh.
  const restart = (changes: Partial<Answers>) => onChange({ ...answers, ...changes, choices: undefined });
  return (
    <>
      <Choice<Answers["conscious"]>
        label={t("Conscious", "Cosciente")}
        options={[yes, { value: "confused", label: t("Confused", "Confuso") }, unknown, no]}
        value={answers.conscious}
        onChange={(conscious) => restart({ conscious })}
      />
      <Choice<Answers["breath"]>
        label={t("Breathing", "Respira")}
        options={[yes, { value: "dyspnoea", label: t("Dyspnoea", "Dispnea") }, unknown, no]}
        value={answers.breath}
        onChange={(breath) => restart({ breath })}
      />
      <fieldset class="intake-findings">
        <legend>{t("Findings that raise the code", "Riscontri che alzano il codice")}</legend>
        {findings.map(({ key, label }) => (
          <Checkbox
            key={key}
            label={said(label)}
            value={answers.findings?.includes(key) ?? false}
            onChange={(found) => onChange({ ...answers, findings: toggled(answers.findings, key, found) })}
          />
        ))}
      </fieldset>
      {result?.asked.map(({ key, text, options }) => (
        <Choice
          key={key}
          label={said(text)}
          options={options.map((option) => ({ value: option.key, label: said(option.label) }))}
          value={answers.choices?.[key]}
          onChange={(option) => onChange({ ...answers, choices: { ...answers.choices, [key]: option } })}
        />
      ))}
    </>
  );
}

interface CodeProps {
  result?: Result;
  chosen: Bound<Code | undefined>;
  overruled: Bound<string>;
}

export function CodeChoice({ result, chosen, overruled }: CodeProps) {
  if (!result) return null;
  const code = codeOf(result, chosen.value);
  return (
    <>
      <Choice<Code>
        label={t("Code", "Codice")}
        options={codes.map((value) => ({ value, label: codeName(value), disabled: isBelow(value, result.minimum) }))}
        value={code}
        onChange={chosen.onChange}
      />
      <ul class="intake-reasons small" aria-live="polite">
        {result.minimum && (
          <li>
            <strong>{`${t("Minimum", "Minimo")}: ${codeName(result.minimum)}`}</strong>
          </li>
        )}
        {result.reasons.map((reason) => (
          <li key={reason.en}>{said(reason)}</li>
        ))}
        {!result.code && result.asked.length === 0 && (
          <li>
            {t(
              "The protocol lacks this algorithm's questions: the code is yours to choose.",
              "Il protocollo non ha le domande di questo algoritmo: scegli tu il codice.",
            )}
          </li>
        )}
      </ul>
      {code && isBelow(code, result.code) && (
        <TextField
          label={t("Why lower than the algorithm's code", "Perché più basso del codice dell'algoritmo")}
          required
          maxLength={1000}
          {...overruled}
        />
      )}
    </>
  );
}
