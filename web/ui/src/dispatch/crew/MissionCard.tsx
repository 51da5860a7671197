import { MapPin } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import type { Schemas } from "../../api/client";
import { RescueNote } from "../../chain/RescueNote";
import { Button, Facts, LinkButton, Notice, PhoneLink, Section } from "../../components";
import { t } from "../../lib/i18n";
import { formatDms, type Position } from "../../map/coordinates";
import { CodeBadge } from "../codes";
import { conditionName, placeKindName } from "../intake/meanings";
import { noTransportReasons } from "../noTransport";
import { useRinging } from "../sound";
import type { Link } from "./link";
import { NextState, stateLabel } from "./NextState";

interface MissionProps {
  link: Link;
  mission: Schemas["DispatchMission"];
  call: Schemas["DispatchCall"];
  hospital?: Schemas["DispatchFleetHospital"];
}

function Destination({ name, at }: { name: string; at?: Position }) {
  const href = at ? `geo:${at.lat},${at.lon}?q=${at.lat},${at.lon}` : `geo:0,0?q=${encodeURIComponent(name)}`;
  return (
    <LinkButton size="large" wide icon={MapPin} href={href}>
      {name || (at && formatDms(at))}
    </LinkButton>
  );
}

function Severity({ link, mission }: Pick<MissionProps, "link" | "mission">) {
  const title = t("Severity on scene", "Gravità sul posto");
  return (
    <Section title={`${title} (${t("4 is dead", "4 è deceduto")})`}>
      <div class="crew-severity">
        {[0, 1, 2, 3, 4].map((severity) => (
          <Button
            key={severity}
            size="large"
            variant={mission.severity === severity ? "primary" : "default"}
            aria-pressed={mission.severity === severity}
            onClick={() =>
              link.send({ path: `/missions/${mission.id}/scene`, json: { severity } }, `${title} ${severity}`)
            }
          >
            {severity}
          </Button>
        ))}
      </div>
    </Section>
  );
}

export function MissionCard({ link, mission, call: { code, details, rescue }, hospital }: MissionProps) {
  const [silenced, setSilenced] = useState(false);
  const ringing = mission.state === 0 && !silenced;
  useRinging(ringing);
  useEffect(() => {
    if (!mission.received_at)
      void link.send(
        { path: `/missions/${mission.id}/state`, json: { state: 0 } },
        t("Mission received", "Missione ricevuta"),
      );
  }, [mission.id]);
  const phone = details.phone && <PhoneLink phone={details.phone} />;
  return (
    <>
      <Section title={`${t("Mission", "Missione")} ${mission.id}`} actions={<CodeBadge code={code} />}>
        {mission.cancelled_at && (
          <Notice
            tone="danger"
            title={t("The control room has cancelled this mission", "La SOREU ha annullato questa missione")}
          />
        )}
        <RescueNote rescue={rescue} />
        <Destination name={details.place} at={details.position} />
        {hospital && <Destination name={`${t("Hospital", "Ospedale")}: ${hospital.name}`} at={hospital} />}
        <NextState link={link} mission={mission} />
        {ringing && (
          <Button size="large" wide onClick={() => setSilenced(true)}>
            {t("Silence", "Silenzia")}
          </Button>
        )}
        <Facts
          items={[
            [t("State", "Stato"), mission.state > 0 && stateLabel(mission.state)],
            [t("Kind of place", "Tipo di luogo"), placeKindName(details.place_kind)],
            [t("Condition", "Patologia"), conditionName(details.condition)],
            [t("Patient", "Paziente"), details.patient],
            [t("Caller", "Chiamante"), details.caller],
            [t("Phone", "Telefono"), phone],
            [t("Notes", "Note"), details.notes],
            [
              t("Nobody carried", "Nessun trasporto"),
              mission.no_transport && noTransportReasons()[mission.no_transport],
            ],
          ]}
        />
      </Section>
      {mission.state >= 2 && !mission.cancelled_at && <Severity link={link} mission={mission} />}
    </>
  );
}
