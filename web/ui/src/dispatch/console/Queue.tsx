import { RescueNote } from "../../chain/RescueNote";
import { Section } from "../../components";
import { t } from "../../lib/i18n";
import { CodeBadge } from "../codes";
import type { Board, Call, Mission } from "../store";
import { select, selected } from "./panel";
import { Transits } from "./Transits";
import { Age, missionState } from "./words";

/** The calls that wait, in the server's order of code and age; then the transits and the calls being served. */
export function Queue({ board }: { board: Board }) {
  const waiting = board.calls.filter(({ status }) => status === "waiting");
  const served = board.calls.filter(({ status }) => status !== "waiting");
  return (
    <div class="console-queue">
      <Section title={t("Waiting", "In attesa")} actions={<strong>{waiting.length}</strong>}>
        {waiting.length === 0 && <p class="muted">{t("No call is waiting.", "Nessuna chiamata in attesa.")}</p>}
        {waiting.map((call) => (
          <CallCard key={call.id} call={call} missions={[]} />
        ))}
      </Section>
      {board.transits.length > 0 && <Transits transits={board.transits} />}
      <Section title={t("Under way", "In corso")} actions={<strong>{served.length}</strong>}>
        {served.map((call) => (
          <CallCard key={call.id} call={call} missions={board.missions.filter((mission) => mission.call === call.id)} />
        ))}
      </Section>
    </div>
  );
}

function CallCard({ call, missions }: { call: Call; missions: Mission[] }) {
  const shown = selected.value;
  return (
    <div class="console-card" aria-current={shown?.kind === "call" && shown.id === call.id}>
      <button type="button" onClick={() => select({ kind: "call", id: call.id })}>
        <span class="row">
          <CodeBadge code={call.code} />
          <span class="grow muted">#{call.id}</span>
          <Age since={call.received_at} />
        </span>
        <span class="truncate">{call.details.place}</span>
        <RescueNote rescue={call.rescue} />
      </button>
      {missions.map((mission) => (
        <button
          key={mission.id}
          type="button"
          class="small"
          onClick={() => select({ kind: "mission", id: mission.id })}
        >
          <span class="truncate">
            <strong>{mission.vehicle}</strong> · {missionState(mission)}
          </span>
        </button>
      ))}
    </div>
  );
}
