import type { Schemas } from "../../api/client";
import type { Letter } from "../../offline/outbox";

type View = Schemas["DispatchCrewView"];
type Said = Partial<Schemas["DispatchMissionPress"] & Schemas["DispatchCrewScene"] & Schemas["DispatchTransitStep"]>;

export interface Press {
  /** After /dispatch/crew. */
  path: string;
  json: Said;
}

/** What a letter says, and of which mission or transit. */
export function read({ url, json }: Letter): { mission?: number; transit?: number; said: Said } {
  const [, kind, id] = /\/crew\/(missions|transits)\/(\d+)\//.exec(url) ?? [];
  return { [kind === "missions" ? "mission" : "transit"]: Number(id), said: json as Said };
}

/** The view as it will be once the server has the letters. */
export function project(view: View, letters: Letter[]): View {
  let { mission, transit } = view;
  for (const { said, ...about } of letters.map(read)) {
    if (mission && about.mission === mission.id) {
      mission = {
        ...mission,
        state: Math.max(mission.state, said.state ?? 0),
        no_transport: said.no_transport ?? mission.no_transport,
        severity: said.severity ?? mission.severity,
      };
    }
    if (transit && about.transit === transit.id) {
      transit = said.step === "DIRETTO_IN_STAZIONAMENTO" ? { ...transit, status: "moving" } : undefined;
    }
  }
  return { ...view, mission: mission?.state === 7 ? undefined : mission, transit };
}
