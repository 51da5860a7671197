// The rules of triage.Method.Evaluate, for a tablet with no link. The server evaluates each triage again.
import type { Plan } from "../store";

export type Method = Plan["methods"][number];
export type Step = Method["steps"][number];
export type Question = Step["questions"][number];
export type Answer = boolean | number | string;
export type Observations = Record<string, Answer>;

/** A colour, or the step that is still needed. */
interface Result {
  colour?: string;
  next?: Step;
}

const rank = (colour = "") => ["WHITE", "GREEN", "YELLOW", "RED", "NSV"].indexOf(colour);

function findingOf({ findings = [] }: Question, answer: Answer | undefined): string | undefined {
  if (answer === undefined) return undefined;
  return findings.find(({ is, above = Infinity, below = -Infinity }) =>
    typeof answer === "number" ? answer > above || answer < below : is === answer,
  )?.colour;
}

export function evaluate(method: Method, observed: Observations): Result {
  let colour: string | undefined;
  let next: Step | undefined;
  for (const step of method.steps) {
    if (Object.entries(step.only_if ?? {}).some(([key, want]) => observed[key] !== want)) continue;
    for (const question of step.questions) {
      const found = findingOf(question, observed[question.key]);
      if (rank(found) > rank(colour)) colour = found;
    }
    if (step.questions.every(({ key }) => observed[key] === undefined)) next ??= step;
    if (!method.worst_wins && (colour || next)) return { colour, next };
  }
  if (rank(colour) >= rank("RED")) return { colour };
  return next ? { next } : { colour: colour ?? method.otherwise };
}
