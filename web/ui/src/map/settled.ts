import { useEffect, useState } from "preact/hooks";

interface Answer<Question, Value> {
  question: Question;
  value?: Value;
  error?: unknown;
}

/** Asks once the question has stopped changing. What it returns is never the answer to an older question. */
export function useSettled<Question, Value>(
  question: Question | undefined,
  ask: (question: Question) => Promise<Value>,
  pauseMs: number,
): Answer<Question, Value> | undefined {
  const [answer, setAnswer] = useState<Answer<Question, Value>>();
  useEffect(() => {
    if (question === undefined) return;
    let wanted = true;
    const timer = setTimeout(async () => {
      const outcome = await ask(question).then(
        (value) => ({ value }),
        (error: unknown) => ({ error }),
      );
      if (wanted) setAnswer({ question, ...outcome });
    }, pauseMs);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [question]);
  return answer?.question === question ? answer : undefined;
}
