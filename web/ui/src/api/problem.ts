import { t } from "../lib/i18n";

/** An RFC 9457 problem, its detail in the user's language. Status 0 means that no reply came. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    readonly detail: string,
  ) {
    super(detail);
  }
}

export function unreachable(): Problem {
  const detail = t(
    "The server does not answer. Check the connection and try again.",
    "Il server non risponde. Controlla il collegamento e riprova.",
  );
  return new Problem(0, "unreachable", detail);
}

/** Reads a refusal, which may also be a proxy's own page. */
export function readProblem(status: number, body: string): Problem {
  try {
    const { code, detail } = JSON.parse(body) as { code?: string; detail?: string };
    if (detail) return new Problem(status, code ?? "unknown", detail);
  } catch {
    // Not JSON: the status is all there is to tell.
  }
  const detail = t(`The server answered with error ${status}.`, `Il server ha risposto con l'errore ${status}.`);
  return new Problem(status, "unknown", detail);
}

export function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
