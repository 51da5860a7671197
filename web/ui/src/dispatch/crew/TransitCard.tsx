import { api, type Schemas } from "../../api/client";
import { Button, ErrorNotice, Notice, Section } from "../../components";
import { useAction } from "../../lib/action";
import { t } from "../../lib/i18n";
import type { Link, View } from "./link";
import { BigButton } from "./NextState";

type Transit = Schemas["DispatchTransit"];

function status({ status, reason = "", stand }: Transit): string {
  const reasons: Record<string, string> = {
    calls_waiting: t("calls are waiting", "eventi in attesa"),
    too_many_in_transit: t("too many vehicles are in transit", "troppi mezzi in transito"),
    zone_uncovered: t("the zone would be uncovered", "la zona resterebbe scoperta"),
  };
  if (status === "requested")
    return t("Transit requested: wait for the control room.", "Transito richiesto: attendi la SOREU.");
  if (status === "postponed") return `${t("Transit postponed", "Transito rinviato")}: ${reasons[reason]}`;
  return `${t("Stand assigned", "Postazione assegnata")}: ${stand}`;
}

function Steps({ link, transit }: { link: Link; transit: Transit }) {
  const send = (step: Schemas["DispatchTransitStep"]["step"], label: string) =>
    link.send({ path: `/transits/${transit.id}/step`, json: { step, at: link.serverTime() } }, label);
  const moving = transit.status === "moving";
  const step = moving ? "LIBERO_IN_STAZIONAMENTO" : "DIRETTO_IN_STAZIONAMENTO";
  const label = step.replaceAll("_", " ");
  const withdraw = t("Withdraw the request", "Ritira la richiesta");
  return (
    <>
      <Notice>{status(transit)}</Notice>
      {(moving || transit.status === "assigned") && (
        <BigButton key={step} label={label} onClick={() => send(step, label)} />
      )}
      {!moving && (
        <Button size="large" wide onClick={() => send("withdraw", withdraw)}>
          {withdraw}
        </Button>
      )}
    </>
  );
}

export function TransitCard({ link, view }: { link: Link; view: View }) {
  // A request is not queued: one that arrived an hour later would ask for something no longer wanted.
  const request = useAction(async () => {
    await api.POST("/dispatch/crew/transits");
    await link.poll();
  });
  return (
    <Section title={t("Transit", "Transito")}>
      {view.transit ? (
        <Steps link={link} transit={view.transit} />
      ) : (
        <Button size="large" wide busy={request.busy} onClick={() => request.run()}>
          {t("Ask for a transit", "Richiedi un transito")}
        </Button>
      )}
      <ErrorNotice error={request.error} />
      {view.transit_rules && <p class="muted">{view.transit_rules}</p>}
    </Section>
  );
}
