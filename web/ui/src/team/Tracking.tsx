import { useEffect, useState } from "preact/hooks";
import { randomKey } from "../api/idempotency";
import { Button } from "../components/Button";
import { CopyField } from "../components/CopyField";
import { Notice } from "../components/display";
import { t } from "../lib/i18n";
import { stored } from "../lib/stored";
import { token } from "./brief";
import { askTracker, positions, sendingTo } from "./position";

const phone = stored("team.phone", "");
const tracker = stored(`team.tracker.${token}`, "");

/** The browser lets go of the lock whenever the page is hidden. Returns whether it is held. */
function useWakeLock(wanted: boolean): boolean {
  const [held, setHeld] = useState(false);
  useEffect(() => {
    if (!wanted) return;
    let lock: Promise<WakeLockSentinel | undefined> | undefined;
    function take() {
      if (document.hidden) return;
      lock = navigator.wakeLock.request("screen").catch(() => undefined);
      void lock.then((taken) => setHeld(Boolean(taken)));
    }
    take();
    document.addEventListener("visibilitychange", take);
    return () => {
      document.removeEventListener("visibilitychange", take);
      void lock?.then((taken) => taken?.release());
    };
  }, [wanted]);
  return wanted && held;
}

async function findTracker(): Promise<string> {
  phone.value ||= randomKey();
  try {
    tracker.value = await askTracker(phone.value);
  } catch (error) {
    if (!(error instanceof TypeError && tracker.value)) throw error; // With no signal, the last address serves.
  }
  return tracker.value;
}

export function Tracking() {
  const [wanted, setWanted] = useState(false);
  const awake = useWakeLock(wanted);
  const refusal = positions.items.value.at(-1)?.refusal;
  async function toggle() {
    sendingTo.value = sendingTo.value ? undefined : await findTracker();
  }
  return (
    <section class="stack">
      <h2>{t("Your position at the post", "La tua posizione al PCA")}</h2>
      <p>
        {t(
          "A browser stops tracking when the screen is off or another app is in front. With the phone in a pocket, use a tracker app or a GPS.",
          "Il browser smette di tracciare a schermo spento o con un'altra app davanti. Con il telefono in tasca usa un'app di tracciamento o un GPS.",
        )}
      </p>
      {isSecureContext && (
        <Button size="large" onClick={toggle}>
          {sendingTo.value ? t("Stop sending", "Ferma l'invio") : t("Send my position", "Invia la mia posizione")}
        </Button>
      )}
      {positions.waiting.value > 1 && (
        <p>{`${t("Positions to send", "Posizioni da inviare")}: ${positions.waiting.value}`}</p>
      )}
      {refusal && <Notice tone="danger">{refusal}</Notice>}
      {"wakeLock" in navigator && (
        <Button size="large" onClick={() => setWanted(!awake)}>
          {awake
            ? t("Let the screen turn off", "Lascia spegnere lo schermo")
            : t("Keep the screen on", "Tieni acceso lo schermo")}
        </Button>
      )}
      {tracker.value ? (
        <CopyField
          label={t("Address for a tracker app", "Indirizzo per l'app di tracciamento")}
          value={tracker.value}
          hint="Traccar Client, OsmAnd, OwnTracks, GPSLogger"
        />
      ) : (
        <Button size="large" onClick={findTracker}>
          {t("Address for a tracker app", "Indirizzo per l'app")}
        </Button>
      )}
    </section>
  );
}
