import { Smartphone } from "lucide-preact";
import { useState } from "preact/hooks";
import { api, apiUrl, type Schemas, unwrap } from "../../api/client";
import { Badge, Button, CopyField, Dialog, Form, Loaded, RevokeButton, TextField, useDraft } from "../../components";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import { ShowOnMap } from "../panels/parts";
import { canEdit, inSearch, searchId, zoomTo } from "../store";
import { Unreachable } from "../Unreachable";
import { ageAndBattery, ageSeconds, type Position, placeOf, positions, STALE_S } from "./situation";
import "./live.css";

const LOW_BATTERY = 20;

/** The trackers on a team's card. */
export function TeamTrackers({ team }: { team: string }) {
  const [open, setOpen] = useState(false);
  const own = [...positions.value.values()].filter((position) => position.team === team && !position.ended);
  return (
    <>
      {own.map((position) => (
        <PositionRow key={position.tracker} position={position} />
      ))}
      {canEdit.value && (
        <div class="row">
          <Button size="small" icon={Smartphone} onClick={() => setOpen(true)}>
            {t("Trackers", "Tracker")}
          </Button>
        </div>
      )}
      {open && <TrackersDialog code={team} count={own.length} onClose={() => setOpen(false)} />}
    </>
  );
}

function PositionRow({ position }: { position: Position }) {
  const { tracker, fix_at, battery = 100 } = position;
  const healthy = fix_at && ageSeconds(fix_at) <= STALE_S && battery > LOW_BATTERY;
  return (
    <div class="row">
      <span>Tracker {tracker}</span>
      <span class="grow">
        <Badge tone={healthy ? "success" : "warning"}>{ageAndBattery(position)}</Badge>
      </span>
      {fix_at && <ShowOnMap size="small" onClick={() => zoomTo(placeOf(position))} />}
    </div>
  );
}

function TrackersDialog({ code, count, onClose }: { code: string; count: number; onClose(): void }) {
  const path = "/searches/{id}/teams/{code}/trackers";
  const trackers = useResource(() => unwrap(api.GET(path, inSearch({ code }))), [code], count);
  const draft = useDraft({ gps: "" });
  const give = async () => {
    await unwrap(api.POST(path, { ...inSearch({ code }), body: draft.values }));
    await trackers.refetch();
  };
  return (
    <Dialog wide title={t(`Trackers of ${code}`, `Tracker di ${code}`)} onClose={onClose}>
      <div class="stack">
        <Form submitLabel={t("New tracker", "Nuovo tracker")} onSubmit={give}>
          <TextField
            label={t("GPS number or surname", "Numero del GPS o cognome")}
            hint={t(
              "One tracker for each phone. A file with the same label will replace its live track.",
              "Un tracker per ogni telefono. Un file con la stessa etichetta sostituirà la sua traccia in diretta.",
            )}
            {...draft.bind("gps")}
          />
        </Form>
        <Loaded resource={trackers}>
          {(all) =>
            all
              .filter(({ revoked_at }) => !revoked_at)
              .reverse()
              .map((tracker) => <TrackerCard key={tracker.id} tracker={tracker} onRevoked={trackers.refetch} />)
          }
        </Loaded>
      </div>
    </Dialog>
  );
}

function TrackerCard({ tracker, onRevoked }: { tracker: Schemas["LiveTracker"]; onRevoked(): unknown }) {
  const { id, gps, url } = tracker;
  const image = apiUrl(`/searches/${searchId.value}/trackers/${id}/qr.png`);
  const codes = [
    {
      src: `${image}?app=traccar`,
      caption: t("Scan from Traccar Client's settings", "Inquadra dalle impostazioni di Traccar Client"),
    },
    { src: image, caption: t("The address, for other apps", "L'indirizzo, per le altre app") },
  ];
  const revoke = async () => {
    await unwrap(api.DELETE("/searches/{id}/trackers/{tracker}", inSearch({ tracker: id })));
    await onRevoked();
  };
  return (
    <article class="panel-card stack stack-tight">
      <div class="row">
        <h3 class="grow">
          Tracker {id}
          {gps && ` · GPS ${gps}`}
        </h3>
        <RevokeButton
          name={t(`tracker ${id}`, `il tracker ${id}`)}
          action={t("Revoke the tracker", "Revoca il tracker")}
          onRevoke={revoke}
        >
          {t(
            "That phone's positions and SOS will no longer arrive.",
            "Le posizioni e gli SOS di quel telefono non arriveranno più.",
          )}
        </RevokeButton>
      </div>
      {url ? (
        <>
          <Unreachable url={url} />
          <div class="tracker-codes">
            {codes.map(({ src, caption }) => (
              <figure key={src}>
                <img src={src} alt={t("QR code", "Codice QR")} />
                <figcaption>{caption}</figcaption>
              </figure>
            ))}
          </div>
          <CopyField label={t("Address", "Indirizzo")} value={url} />
        </>
      ) : (
        <p class="muted">
          {t("Its address stayed on another server.", "Il suo indirizzo è rimasto su un altro server.")}
        </p>
      )}
    </article>
  );
}
