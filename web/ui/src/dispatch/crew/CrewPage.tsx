import "./crew.css";
import { useEffect, useMemo } from "preact/hooks";
import { session } from "../../account/session";
import { describe } from "../../api/problem";
import { Checkbox, Empty, Notice, Page } from "../../components";
import { t } from "../../lib/i18n";
import { stored } from "../../lib/stored";
import { MissionTimes, Undelivered } from "./Corrections";
import { usePosition } from "./device";
import { type Link, linkOf, type View } from "./link";
import { MissionCard } from "./MissionCard";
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
            "Keep this page on screen, and touch it once so that it can ring.",
            "Tieni questa pagina sullo schermo, e toccala una volta perché possa suonare.",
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
              "Presses keep their time and are sent later. Do not close this page. New missions cannot arrive: use the radio.",
              "Gli stati premuti conservano l'orario e partono dopo. Non chiudere la pagina. Le nuove missioni non arrivano: usa la radio.",
            )}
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
        {view?.vehicle && <PositionSwitch link={link} />}
      </div>
    </Page>
  );
}
