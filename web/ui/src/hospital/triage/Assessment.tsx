import { useRef, useState } from "preact/hooks";
import { Badge, Button, Checkbox, SelectField, TextField } from "../../components";
import { t } from "../../lib/i18n";
import { type Colour, ColourBadge, colours } from "../colours";
import { event, plan, say } from "../store";
import { Ask, answerText, once } from "./Ask";
import { type Answer, evaluate, type Question } from "./evaluate";
import type { Decision, Subject } from "./station";

interface Props {
  subject: Subject;
  onDecide(decision: Decision): Promise<void>;
  onCancel(): void;
}

/** One triage, from the first question to the colour that a person gives. */
export function Assessment({ subject, onDecide, onCancel }: Props) {
  const methods = plan.value?.methods ?? [];
  const [chosen, setChosen] = useState(event.value?.command.method ?? "");
  const [answers, setAnswers] = useState<[Question, Answer][]>([]);
  const [skipped, setSkipped] = useState(false);
  const [notMaf, setNotMaf] = useState(subject.arrival?.not_maf ?? false);
  const [note, setNote] = useState("");
  const saving = useRef<Promise<void> | undefined>(undefined);
  const method = methods.find(({ key }) => key.toUpperCase() === chosen.toUpperCase()) ?? methods[0];
  if (!method) return null;
  const observations = Object.fromEntries(answers.map(([{ key }, answer]) => [key, answer]));
  const { colour: suggested, next } = evaluate(method, observations);

  function choose(key: string) {
    setChosen(key);
    setAnswers([]);
    setSkipped(false);
  }

  function back() {
    if (skipped) setSkipped(false);
    else if (answers.length > 0) setAnswers(answers.slice(0, -1));
    else onCancel();
  }

  // Two colours tapped together must not make two patients.
  const decide = (colour: Colour) => {
    const arrival = { ...subject.arrival, not_maf: notMaf };
    saving.current ??= onDecide({ ...subject, arrival, method: method.key, observations, colour, note }).finally(() => {
      saving.current = undefined;
    });
    return saving.current;
  };

  return (
    <div class="stack triage-assessment">
      <div class="row row-wrap">
        <strong class="triage-number">{`Kit ${subject.number}`}</strong>
        {!method.confirmed_by && <Badge tone="warning">{t("Thresholds not confirmed", "Soglie non confermate")}</Badge>}
        <SelectField
          label={t("Method", "Metodo")}
          options={methods.map(({ key, name }) => ({ value: key, label: say(name) }))}
          value={method.key}
          onChange={choose}
        />
      </div>
      {next && !skipped ? (
        <Ask
          key={`${method.key}${answers.length}`}
          step={next}
          onAnswer={(...given) => setAnswers([...answers, given])}
        />
      ) : (
        <>
          {!subject.patient && (
            <Checkbox
              label={t("Not from the event (non-MAF)", "Non viene dall'evento (non MAF)")}
              value={notMaf}
              onChange={setNotMaf}
            />
          )}
          <TextField label={t("Note", "Nota")} maxLength={2000} value={note} onChange={setNote} />
          <Colours suggested={colours.find((colour) => colour === suggested)} onGive={decide} />
        </>
      )}
      <div class="row row-wrap">
        <Button size="large" onClick={back}>
          {t("Back", "Indietro")}
        </Button>
        {next && !skipped && (
          <Button size="large" onClick={() => setSkipped(true)}>
            {t("Give the colour myself", "Assegno io il colore")}
          </Button>
        )}
      </div>
      <ul class="muted">
        {answers.map(([question, answer]) => (
          <li key={question.key}>
            {say(question.text)} <strong>{answerText(question, answer)}</strong>
          </li>
        ))}
      </ul>
    </div>
  );
}

function Colours({ suggested, onGive }: { suggested?: Colour; onGive(colour: Colour): Promise<void> }) {
  return (
    <>
      {suggested && (
        <Button size="large" class="triage-tap triage-answer" onClick={once(() => onGive(suggested))}>
          {t("Confirm", "Conferma")} <ColourBadge colour={suggested} />
        </Button>
      )}
      <h2>{suggested ? t("Or overrule", "Oppure correggi") : t("Give the colour", "Assegna il colore")}</h2>
      <div class="triage-choices">
        {colours
          .filter((colour) => colour !== suggested)
          .map((colour) => (
            <Button key={colour} size="large" class="triage-tap triage-other" onClick={once(() => onGive(colour))}>
              <ColourBadge colour={colour} />
            </Button>
          ))}
      </div>
    </>
  );
}
