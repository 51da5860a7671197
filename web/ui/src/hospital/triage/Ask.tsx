import { useState } from "preact/hooks";
import { Button } from "../../components";
import { t } from "../../lib/i18n";
import { say } from "../store";
import type { Answer, Question, Step } from "./evaluate";

function choicesOf({ kind, options = [] }: Question): [Answer, string][] {
  if (kind === "choice") return options.map(({ key, label }) => [key, say(label)]);
  return [
    [true, t("Yes", "Sì")],
    [false, "No"],
  ];
}

export function answerText(question: Question, answer: Answer): string {
  if (typeof answer === "number") return `${answer} ${question.unit ?? ""}`;
  return choicesOf(question).find(([value]) => value === answer)?.[1] ?? "";
}

/** The second tap of a double tap would land on a question that nobody has read. */
export const once = (act: () => unknown) => (event: MouseEvent) => (event.detail > 1 ? undefined : act());

/** One step, which any one of its questions answers. */
export function Ask({ step, onAnswer }: { step: Step; onAnswer(question: Question, answer: Answer): void }) {
  const [question, setQuestion] = useState(step.questions[0]);
  if (!question) return null;
  return (
    <>
      <h2 class="triage-question" aria-live="polite">
        {say(question.text)}
      </h2>
      {question.kind === "number" ? (
        <Keypad key={question.key} question={question} onEnter={(value) => onAnswer(question, value)} />
      ) : (
        <div class="triage-choices">
          {choicesOf(question).map(([value, label]) => (
            <Button
              key={label}
              size="large"
              class="triage-tap triage-answer"
              onClick={once(() => onAnswer(question, value))}
            >
              {label}
            </Button>
          ))}
        </div>
      )}
      {step.questions
        .filter(({ key }) => key !== question.key)
        .map((other) => (
          <Button key={other.key} size="large" onClick={() => setQuestion(other)}>
            {t("Or: ", "Oppure: ") + say(other.text)}
          </Button>
        ))}
    </>
  );
}

function Keypad({ question: { unit, most = 0 }, onEnter }: { question: Question; onEnter(value: number): void }) {
  const [typed, setTyped] = useState("");
  const value = Number.parseFloat(typed);
  const key = (character: string) => (
    <Button
      key={character}
      size="large"
      class="triage-tap"
      disabled={character === "." && typed.includes(".")}
      onClick={() => setTyped((before) => before + character)}
    >
      {character.replace(".", t(".", ","))}
    </Button>
  );
  return (
    <div class="triage-keypad">
      <output>
        {`${typed.replace(".", t(".", ",")) || "–"} ${unit ?? ""}`}
        {value > most && t(` (at most ${most})`, ` (al massimo ${most})`)}
      </output>
      {[..."123456789.0"].map(key)}
      <Button
        size="large"
        class="triage-tap"
        aria-label={t("Delete", "Cancella")}
        onClick={() => setTyped(typed.slice(0, -1))}
      >
        ←
      </Button>
      <Button
        variant="primary"
        size="large"
        class="triage-tap"
        disabled={!(value <= most)}
        onClick={() => onEnter(value)}
      >
        OK
      </Button>
    </div>
  );
}
