import "./crew.css";
import { useEffect, useMemo } from "preact/hooks";
import { session } from "../../account/session";
import { describe } from "../../api/problem";
import { Checkbox, Empty, Notice, Page } from "../../components";
import { t } from "../../lib/i18n";
import { stored } from "../../lib/stored";
import { useKeptPage } from "../../offline/useKeptPage";
import { useSoundBlocked } from "../sound";
import { MissionTimes, Undelivered } from "./Corrections";
import { type Link, linkOf, type View } from "./link";
import { MissionCard } from "./MissionCard";
import { usePosition } from "./position";
import { TransitCard } from "./TransitCard";

const POLL_MS = 3000;

function PositionSwitch({ link }: { link: Link }) {
  const on = useMemo(() => stored("crew-position", false), []);
  const status = usePosition(link, on.value);
  return (
    <div>
      <Checkbox
        label={t("Send the vehicle's position", "Invia la posizione del mezzo")}
        disabled={!isSecureContext}
        value={on.value}
        onChange={(value) => {
          on.value = value;
        }}
      />
      <p class="muted">{status}</p>
    </div>
  );
}

/** It comes below the buttons, so that none moves under the finger that lifts the block. */
function SoundWarning() {
  if (!useSoundBlocked()) return null;
  return (
    <Notice tone="warning" title={t("Sound is blocked", "L'audio è bloccato")}>
      {t(
        "Touch the page once, or a new mission will not ring.",
        "Tocca la pagina una volta, o una nuova missione non suonerà.",
      )}
    </Notice>
  );
}

function Work({ link, view }: { link: Link; view: View }) {
  const { vehicle, mission, call, hospital, stand } = view;
  if (!vehicle) {
    return (
      <Empty title={t("You are aboard no vehicle", "Non sei a bordo di alcun mezzo")}>
        {t("Ask the control room to add you to a crew.", "Chiedi alla SOREU di aggiungerti a un equipaggio.")}
      </Empty>
    );
  }
  if (mission && call)
    return <MissionCard key={mission.id} link={link} mission={mission} call={call} hospital={hospital} />;
  return (
    <>
      <Empty title={t("No mission", "Nessuna missione")}>
        <p>{`${stand?.name} · ${vehicle.operative ? t("operative", "operativo") : t("not operative", "non operativo")}`}</p>
        <p>
          {t(
            "Keep this page on screen, so that it can ring.",
            "Tieni questa pagina sullo schermo, perché possa suonare.",
          )}
        </p>
      </Empty>
      <TransitCard link={link} view={view} />
    </>
  );
}

export function CrewPage() {
  const link = linkOf(session.value?.username ?? "");
  const view = link.view.value;
  const kept = useKeptPage();
  useEffect(() => {
    void link.poll();
    const timer = setInterval(() => link.poll(), POLL_MS);
    return () => clearInterval(timer);
  }, [link, link.outbox.delivered.value]);
  return (
    <Page title={view?.vehicle?.code ?? t("Crew", "Equipaggio")}>
      <div class="crew stack">
        {link.error.value ? (
          <Notice tone="warning" title={describe(link.error.value)}>
            {t(
              "Presses keep their time and are sent later. New missions cannot arrive: use the radio.",
              "Gli stati premuti conservano l'orario e partono dopo. Le nuove missioni non arrivano: usa la radio.",
            )}
            {!kept && t(" Do not close this page.", " Non chiudere la pagina.")}
            {link.recalled.value &&
              view?.call &&
              t(" The call's details return with the signal.", " I dettagli della chiamata tornano con il segnale.")}
          </Notice>
        ) : null}
        {view && <Work link={link} view={view} />}
        <Undelivered link={link} />
        {view?.mission && <MissionTimes link={link} mission={view.mission} title={t("Times", "Orari")} />}
        {view?.owed
          .filter(({ id }) => id !== view.mission?.id)
          .map((mission) => (
            <MissionTimes
              key={mission.id}
              link={link}
              mission={mission}
              title={`${t("Times to correct: mission", "Orari da correggere: missione")} ${mission.id}`}
            />
          ))}
        {view?.vehicle && <SoundWarning />}
        {view?.vehicle && <PositionSwitch link={link} />}
      </div>
    </Page>
  );
}
