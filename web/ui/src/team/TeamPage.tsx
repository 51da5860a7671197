import type { ReadonlySignal } from "@preact/signals";
import { Flag } from "lucide-preact";
import { useState } from "preact/hooks";
import { Toasts } from "../app/Toasts";
import { Button } from "../components/Button";
import { Badge, Notice } from "../components/display";
import { formatTime } from "../lib/format";
import { switchLanguage, t } from "../lib/i18n";
import { OutboxList } from "../offline/OutboxList";
import { type Brief, ended, known, reachable, reports, tracks } from "./brief";
import { Orders } from "./Orders";
import { denied } from "./position";
import { ReportForm } from "./ReportForm";
import { TeamMap } from "./TeamMap";
import { Tracking } from "./Tracking";
import { mapKept } from "./tiles";

export function TeamPage({ pageKept }: { pageKept: ReadonlySignal<boolean> }) {
  const brief = known.value?.brief;
  const [reporting, setReporting] = useState(false);
  const [pin, setPin] = useState<number[]>();
  function report(on: boolean) {
    setPin(undefined);
    setReporting(on);
  }
  return (
    <main class="team">
      <Header brief={brief} />
      {brief && <TeamMap brief={brief} pin={reporting ? pin : undefined} onTap={setPin} />}
      <div class="stack team-body">
        {brief && reporting && <ReportForm pin={pin} onClose={() => report(false)} />}
        {brief && !reporting && (
          <Button size="large" variant="primary" icon={Flag} onClick={() => report(true)}>
            {t("Report a find", "Segnala un ritrovamento")}
          </Button>
        )}
        <OutboxList outbox={reports} />
        <Warnings brief={brief} />
        {brief && <Orders brief={brief} />}
        <OutboxList outbox={tracks} />
        {brief && !brief.ended && <Tracking />}
        {brief && <Readiness pageKept={pageKept.value} />}
      </div>
      <Toasts />
    </main>
  );
}

function Header({ brief }: { brief?: Brief }) {
  const waiting = reports.waiting.value + tracks.waiting.value;
  return (
    <header class="row team-header">
      <div class="grow">
        <h1>{brief ? `${brief.mission} · ${brief.team}` : "Battuta"}</h1>
        <p class="small truncate">
          {[brief?.exercise && t("EXERCISE", "ESERCITAZIONE"), brief?.locality].filter(Boolean).join(" · ")}
        </p>
      </div>
      {waiting > 0 && <Badge tone="warning">{t(`${waiting} to send`, `${waiting} da inviare`)}</Badge>}
      <Button onClick={switchLanguage}>{t("Italiano", "English")}</Button>
    </header>
  );
}

function Warnings({ brief }: { brief?: Brief }) {
  const at = formatTime(known.value?.at);
  return (
    <>
      {ended.value && <Notice tone="danger">{ended.value}</Notice>}
      {reachable.value === false && (
        <Notice tone="warning" title={t("No link to the post", "Nessun collegamento con il PCA")}>
          {brief && t(`This is the situation at ${at}. `, `Situazione delle ${at}. `)}
          {t(
            "Reports leave when the signal is back and this page is open. If it is urgent, use the radio.",
            "Le segnalazioni partono quando torna il segnale, a pagina aperta. Se è urgente, usa la radio.",
          )}
        </Notice>
      )}
      {brief?.suspended && <Notice tone="danger">{t("The search is suspended.", "La ricerca è sospesa.")}</Notice>}
      {brief?.ended && (
        <Notice>
          {t(
            "This sortie has ended. You can still send the track and reports.",
            "Questa uscita è conclusa. Puoi ancora inviare traccia e segnalazioni.",
          )}
        </Notice>
      )}
      {denied.value && (
        <Notice tone="warning">
          {t(
            "The browser refuses the position. Allow it in this site's settings.",
            "Il browser nega la posizione. Consentila nelle impostazioni del sito.",
          )}
        </Notice>
      )}
      {!isSecureContext && (
        <Notice tone="warning" title={t("No HTTPS: keep this page open", "Senza HTTPS: tieni aperta questa pagina")}>
          {t(
            "It cannot show or send your position, or open again with no signal. Ask the post for its certificate.",
            "Non può mostrare o inviare la tua posizione, né riaprirsi senza segnale. Chiedi il certificato al PCA.",
          )}
        </Notice>
      )}
      {brief?.map.empty && (
        <Notice>
          {t("The post has no base map of this place.", "Il PCA non ha una mappa di base di questa zona.")}
        </Notice>
      )}
    </>
  );
}

function Readiness({ pageKept }: { pageKept: boolean }) {
  const percent = Math.floor(mapKept.value * 100);
  if (percent === 100 && pageKept)
    return <Notice tone="success">{t("Ready to work with no signal", "Pronta anche senza segnale")}</Notice>;
  return (
    <Notice>
      {t(`Map kept on the phone: ${percent} %. `, `Mappa salvata sul telefono: ${percent} %. `)}
      {!pageKept && t("Do not reload with no signal.", "Non ricaricare senza segnale.")}
    </Notice>
  );
}
