import { useState } from "preact/hooks";
import { api, unwrap } from "../../api/client";
import { RescueNote } from "../../chain/RescueNote";
import { StretcherCheck } from "../../chain/StretcherCheck";
import { Badge, Button, DateTimeField, ErrorNotice, Form, Page, Section } from "../../components";
import { CodeBadge } from "../../dispatch/codes";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { usePoll } from "../../lib/poll";
import { useResource } from "../../lib/resource";
import { change, changes, inSite, site } from "../store";
import { type Ambulance, arrivalOf, findings } from "./handOver";

interface Props {
  onTriage?(start: ReturnType<typeof arrivalOf>): void;
}

const RECENT_MS = 30 * 60_000;

/** On its way, at the door, or only just gone. The rest are listed only because their two times do not agree. */
function isCurrent({ state, handed_over_at }: Ambulance): boolean {
  return handed_over_at ? Date.now() - Date.parse(handed_over_at) < RECENT_MS : state < 7;
}

function useIncoming() {
  return useResource(
    () => unwrap(api.GET("/hospital/sites/{site}/incoming", inSite())),
    [site.value],
    `${changes.value} ${usePoll()}`,
  );
}

/** For the triage station: those still to be triaged, and nothing when there are none. */
export function Incoming({ onTriage }: Props) {
  const waiting = useIncoming().data.value?.filter((ambulance) => isCurrent(ambulance) && !ambulance.numbers?.length);
  if (!waiting?.length) return null;
  return (
    <Section title={t("Incoming ambulances", "Ambulanze in arrivo")}>
      {waiting.map((ambulance) => (
        <Card key={ambulance.mission} ambulance={ambulance} onTriage={onTriage} />
      ))}
    </Section>
  );
}

/** The whole list, with or without an event. */
export function IncomingPage({ onTriage }: Props) {
  const { data, error } = useIncoming();
  const current = data.value?.filter(isCurrent);
  const earlier = data.value?.filter((ambulance) => !isCurrent(ambulance)) ?? [];
  const card = (ambulance: Ambulance) => <Card key={ambulance.mission} ambulance={ambulance} onTriage={onTriage} />;
  return (
    <Page title={t("Incoming ambulances", "Ambulanze in arrivo")}>
      <ErrorNotice error={error.value} />
      {current?.length === 0 && <p class="muted">{t("None is on its way.", "Nessuna in arrivo.")}</p>}
      {current?.map(card)}
      {earlier.length > 0 && (
        <details>
          <summary>
            {t(
              `Earlier, with times to check: ${earlier.length}`,
              `Precedenti, con orari da verificare: ${earlier.length}`,
            )}
          </summary>
          <div class="stack">{earlier.map(card)}</div>
        </details>
      )}
    </Page>
  );
}

function Card({ ambulance, onTriage }: Props & { ambulance: Ambulance }) {
  const { vehicle, state_name, left_at, field_colour, patient, rescue, numbers, stretcher } = ambulance;
  return (
    <article class="card stack" aria-label={vehicle}>
      <div class="row row-wrap">
        <strong>{vehicle}</strong>
        <Badge>{state_name}</Badge>
        {left_at && <span class="muted">{`${t("left at", "partita alle")} ${formatTime(left_at)}`}</span>}
        <span class="row">
          <span class="muted">{t("Field colour", "Colore sul campo")}</span>
          <CodeBadge code={field_colour} />
        </span>
        <RescueNote rescue={rescue} />
        {numbers && <Badge tone="success">{`${t("Record", "Scheda")} ${numbers.join(", ")}`}</Badge>}
      </div>
      {patient && <strong>{patient}</strong>}
      <div>{findings(ambulance).join(" · ")}</div>
      <StretcherCheck check={stretcher} />
      <div class="row row-wrap">
        {onTriage && (
          <Button variant="primary" onClick={() => onTriage(arrivalOf(ambulance))}>
            {t("Start the triage", "Inizia il triage")}
          </Button>
        )}
        <Freeing ambulance={ambulance} />
      </div>
    </article>
  );
}

function Freeing({ ambulance: { mission, stretcher } }: { ambulance: Ambulance }) {
  const [correcting, setCorrecting] = useState(false);
  const [at, setAt] = useState<string>();
  const params = { path: { site: site.value, mission } };
  const record = (body: { at?: string }) =>
    change(api.POST("/hospital/sites/{site}/incoming/{mission}/stretcher", { params, body }));
  if (!stretcher.hospital) return <Button onClick={() => record({})}>Libero barella</Button>;
  if (!correcting) {
    const begin = () => {
      setAt(stretcher.hospital);
      setCorrecting(true);
    };
    return <Button onClick={begin}>{t("Correct the time", "Correggi l'orario")}</Button>;
  }
  const close = () => setCorrecting(false);
  return (
    <Form submitLabel={t("Save", "Salva")} onSubmit={() => record({ at }).then(close)} onCancel={close}>
      <DateTimeField label="Libero barella" required value={at} onChange={setAt} />
    </Form>
  );
}
