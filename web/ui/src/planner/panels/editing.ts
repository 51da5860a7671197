import { useRef, useState } from "preact/hooks";
import { unwrap } from "../../api/client";
import { Problem } from "../../api/problem";
import { useDraft } from "../../components";
import { t } from "../../lib/i18n";
import { sendWithdrawal } from "../edits";
import { pushUndo, type Reference, refresh } from "../store";

/** Makes a call, and goes on once its result is on the board. */
export async function change<T>(call: Promise<{ data?: T }>): Promise<T> {
  const result = await unwrap(call);
  await refresh();
  return result;
}

/** The entries of `now` that differ from those of `before`. */
export function differences<T extends object>(before: T, now: T): Partial<T> {
  const differs = ([key, value]: [string, unknown]) => JSON.stringify(value) !== JSON.stringify(before[key as keyof T]);
  return Object.fromEntries(Object.entries(now).filter(differs)) as Partial<T>;
}

function staleProblem(clashes: unknown[]): Problem {
  const theirs = clashes.filter((value) => typeof value === "string" && value).join("; ");
  const parts = [
    t("Someone else changed this in the meantime.", "Nel frattempo qualcun altro ha fatto una modifica."),
    theirs && t(`It now reads: “${theirs}”.`, `Ora risulta: «${theirs}».`),
    t(
      "What you typed is still here: save again to apply only the fields that you changed.",
      "Ciò che hai scritto è ancora qui: salva di nuovo per applicare solo i campi che hai cambiato.",
    ),
  ];
  return new Problem(409, "stale_version", parts.filter(Boolean).join(" "));
}

/**
 * A draft of something versioned; give it the values and version now on the board.
 * `save` sends what the user changed, on the version that the form opened with. A clash is explained once,
 * and the next save goes on the newer version.
 */
export function useEdit<T extends object>(current: T, version: number) {
  const [original] = useState(current);
  const draft = useDraft(original);
  const base = useRef(version);
  const latest = useRef({ current, version });
  latest.current = { current, version };

  async function save<R>(send: (changes: Partial<T>, version: number) => Promise<R>): Promise<R> {
    const changes = differences(original, draft.values);
    try {
      return await send(changes, base.current);
    } catch (error) {
      if (!(error instanceof Problem) || error.code !== "stale_version") throw error;
      await refresh();
      // The board reaches this form on the next render.
      await new Promise((rendered) => setTimeout(rendered));
      base.current = latest.current.version;
      const theirs = Object.entries(differences(original, latest.current.current));
      throw staleProblem(theirs.filter(([key]) => key in changes).map(([, value]) => value));
    }
  }
  return { ...draft, save };
}

export async function setWithdrawn(item: Reference, verb: "withdraw" | "restore"): Promise<void> {
  await sendWithdrawal(item, verb);
  await refresh();
}

export async function restore(item: Reference): Promise<void> {
  await setWithdrawn(item, "restore");
  pushUndo(t(`${item.name} is back on the map`, `${item.name} di nuovo sulla mappa`), () =>
    setWithdrawn(item, "withdraw"),
  );
}
