import { api, type Schemas, unwrap } from "../../api/client";
import { codes } from "../codes";

export type Answers = Schemas["DispatchProtocolAnswers"];
export type Result = Schemas["DispatchProtocolResult"];
export type Code = NonNullable<Schemas["DispatchCallDraft"]["code"]>;

export const isBelow = (code: string, other?: string | null) =>
  codes.indexOf(code as Code) < codes.indexOf(other as Code);

export function complete({ conscious, breath, ...rest }: Partial<Answers>): Answers | undefined {
  return conscious && breath ? { conscious, breath, ...rest } : undefined;
}

export function evaluate(room: string, version: number | undefined, body: Answers): Promise<Result> {
  return unwrap(api.POST("/dispatch/criticality", { params: { query: { room, version } }, body }));
}

/** The operator's choice holds unless the answers need more. */
export function codeOf(result: Result | undefined, chosen?: Code): Code | undefined {
  if (chosen && result && !isBelow(chosen, result.minimum)) return chosen;
  return (result?.code || result?.minimum || undefined) as Code | undefined;
}

/** A call's code where it was the operator's own, so that corrected answers can move one that was not. */
export function chosenIn(call?: Schemas["DispatchCall"]): Code | undefined {
  return call?.code && call.code !== codeOf(call.assessment.result) ? (call.code as Code) : undefined;
}
