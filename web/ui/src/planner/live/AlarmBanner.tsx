import { Crosshair, Siren } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { isStaff } from "../../account/session";
import { api, unwrap } from "../../api/client";
import { Button } from "../../components";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { section } from "../panels/navigation";
import { endReplay } from "../replay/state";
import { inSearch, zoomTo } from "../store";
import { type Alarm, alarms, placeOf } from "./situation";
import "./live.css";

const BEEP_EVERY_MS = 2000;

function describe({ kind, team }: Alarm): string {
  return {
    sos: t(`SOS from ${team}`, `SOS da ${team}`),
    silent: t(`${team} has fallen silent`, `Nessun segnale da ${team}`),
    find: t(`${team} reports a find`, `${team} segnala un ritrovamento`),
  }[kind];
}

/** Beeps while mounted, and says whether the browser, which wants a click first, is keeping it quiet. */
function useSiren(): boolean {
  const [muted, setMuted] = useState(false);
  useEffect(() => {
    const audio = new AudioContext();
    const beep = () => {
      setMuted(audio.state !== "running");
      if (audio.state !== "running") return void audio.resume().catch(() => setMuted(true));
      const tone = new OscillatorNode(audio, { type: "triangle", frequency: 880 });
      tone.frequency.setValueAtTime(660, audio.currentTime + 0.25);
      tone.connect(audio.destination);
      tone.start();
      tone.stop(audio.currentTime + 0.5);
    };
    audio.addEventListener("statechange", beep, { once: true });
    const timer = setInterval(beep, BEEP_EVERY_MS);
    return () => {
      clearInterval(timer);
      audio.removeEventListener("statechange", beep);
      void audio.close();
    };
  }, []);
  return muted;
}

function showReports(): void {
  endReplay();
  section.value = "teams";
}

export function AlarmBanner() {
  return alarms.value.length > 0 ? <OpenAlarms /> : null;
}

function OpenAlarms() {
  const muted = useSiren();
  const acknowledge = (alarm: number) =>
    unwrap(api.POST("/searches/{id}/alarms/{alarm}/acknowledge", inSearch({ alarm })));
  const sosFirst = [...alarms.value].sort((a, b) => Number(b.kind === "sos") - Number(a.kind === "sos"));
  return (
    <div class="alarm-banner stack stack-tight" role="alert">
      {sosFirst.map((alarm) => (
        <div key={alarm.id} class="row row-wrap">
          <Siren aria-hidden />
          <strong class="grow">
            {describe(alarm)} · {formatTime(alarm.raised_at)}
          </strong>
          {placeOf(alarm) && (
            <Button icon={Crosshair} onClick={() => zoomTo(placeOf(alarm))}>
              {t("Show", "Mostra")}
            </Button>
          )}
          {alarm.kind === "find" && isStaff() && (
            <Button onClick={showReports}>{t("Read the report", "Leggi la segnalazione")}</Button>
          )}
          {isStaff() && <Button onClick={() => acknowledge(alarm.id)}>{t("Acknowledge", "Prendi in carico")}</Button>}
        </div>
      ))}
      {muted && (
        <span>{t("Click anywhere to let it sound.", "Fai clic in un punto qualsiasi per attivare il suono.")}</span>
      )}
    </div>
  );
}
