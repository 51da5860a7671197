import { useEffect, useState } from "preact/hooks";
import type { Schemas } from "../../api/client";
import { Button, Dialog, Notice } from "../../components";
import { t } from "../../lib/i18n";
import { noTransportReasons } from "../noTransport";
import { stateName } from "../Times";
import type { Link } from "./link";

type Mission = Schemas["DispatchMission"];
type Reason = NonNullable<Mission["no_transport"]>;

const DOUBLE_TAP_MS = 800;

export const stateLabel = (state: number) => `${state} · ${stateName(state)}`;

/** Give it its step as a key: it is dead for a moment on appearing, so that a double tap does not send two steps. */
export function BigButton({ label, onClick }: { label: string; onClick(): unknown }) {
  const [ready, setReady] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setReady(true), DOUBLE_TAP_MS);
    return () => clearTimeout(timer);
  }, []);
  return (
    <Button variant="primary" size="large" wide class="crew-next" disabled={!ready} onClick={onClick}>
      {label}
    </Button>
  );
}

function nextOf({ state, cancelled_at, no_transport }: Mission): number {
  return state < 6 && (cancelled_at || (no_transport && state >= 2)) ? 6 : state + 1;
}

export function NextState({ link, mission }: { link: Link; mission: Mission }) {
  const [asking, setAsking] = useState<{ about: "reason" | "operative"; at: string }>();
  const path = `/missions/${mission.id}`;
  const next = nextOf(mission);
  const close = () => setAsking(undefined);

  function press(state: number, operative?: boolean) {
    close();
    return link.send(
      { path: `${path}/state`, json: { state, operative, at: asking?.at ?? link.serverTime() } },
      stateLabel(state),
    );
  }

  async function carryNobody(no_transport: Reason) {
    await link.send({ path: `${path}/scene`, json: { no_transport } }, noTransportReasons()[no_transport]);
    await press(6);
  }

  const ask = (about: "reason" | "operative") => setAsking({ about, at: link.serverTime() });
  return (
    <>
      {next === 3 && !mission.hospital ? (
        <Notice>
          {t(
            "Waiting for the control room to name the hospital. If it is given by voice, enter states 3 and 4 by hand.",
            "In attesa che la SOREU indichi l'ospedale. Se arriva a voce, inserisci a mano gli stati 3 e 4.",
          )}
        </Notice>
      ) : next === 4 && !mission.hospital ? (
        <Notice>
          {t("No hospital was received: enter state 4 by hand.", "Ospedale non ricevuto: inserisci a mano lo stato 4.")}
        </Notice>
      ) : (
        <BigButton key={next} label={stateLabel(next)} onClick={() => (next === 7 ? ask("operative") : press(next))} />
      )}
      {next === 3 && (
        <Button size="large" wide onClick={() => ask("reason")}>
          {t("Nobody carried", "Nessun trasporto")}
        </Button>
      )}
      {asking?.about === "reason" && (
        <Dialog
          title={t("Why is nobody carried? State 6 follows", "Perché nessun trasporto? Segue lo stato 6")}
          onClose={close}
        >
          <div class="stack">
            {Object.entries(noTransportReasons()).map(([reason, label]) => (
              <Button key={reason} size="large" wide onClick={() => carryNobody(reason as Reason)}>
                {label}
              </Button>
            ))}
          </div>
        </Dialog>
      )}
      {asking?.about === "operative" && (
        <Dialog title={t("Is the vehicle operative?", "Il mezzo è operativo?")} onClose={close}>
          <div class="stack">
            <BigButton label={t("Operative", "Operativo")} onClick={() => press(7, true)} />
            <Button size="large" wide onClick={() => press(7, false)}>
              {t("Not operative", "Non operativo")}
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
