import { X } from "lucide-preact";
import { Problem } from "../../../api/problem";
import { Badge, Button, Checkbox, ErrorNotice, IconButton, Notice } from "../../../components";
import { formatDistance, formatNumber } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { useOverlay, zoomTo } from "../../store";
import { ShowOnMap } from "../parts";
import { type Arrival, discard, hasRecordings, preview, type Receipt, shapesOf, update } from "./arrivals";
import { COLOURS, formatPeriod } from "./look";
import { OwnerFields } from "./OwnerFields";
import { PlanList } from "./PlanList";

export function ArrivalCard({ arrival, locked }: { arrival: Arrival; locked: boolean }) {
  const { key, file, progress, error, receipt, plans } = arrival;
  const shapes = shapesOf(arrival);
  const warnings = new Set([...(receipt?.warnings ?? []), ...(plans?.warnings ?? [])].map(({ text }) => text));
  const passing = error instanceof Problem && (error.status === 0 || error.status >= 429);
  return (
    <fieldset class="arrival stack" aria-label={file.name} disabled={locked}>
      <div class="row">
        <strong class="grow truncate" title={file.name}>
          {file.name}
        </strong>
        {shapes.length > 0 && <ShowOnMap size="small" onClick={() => zoomTo(...shapes)} />}
        <IconButton
          icon={X}
          size="small"
          label={t("Leave this file out", "Escludi questo file")}
          onClick={() => discard(key)}
        />
      </div>
      {progress !== undefined && (
        <progress aria-label={t("Upload", "Caricamento")} value={progress < 1 ? progress : undefined} />
      )}
      <ErrorNotice error={error} onRetry={passing ? () => preview(key) : undefined} />
      {receipt && <Contents receipt={receipt} name={file.name} />}
      {[...warnings].map((text) => (
        <Notice key={text} tone="warning">
          {text.charAt(0).toUpperCase() + text.slice(1)}
        </Notice>
      ))}
      {receipt && <Offers arrival={arrival} receipt={receipt} />}
      {hasRecordings(arrival) && <Destination arrival={arrival} />}
      {plans && !arrival.routesWalked && <PlanList arrival={arrival} plans={plans.missions} />}
    </fieldset>
  );
}

function Contents({ receipt: { tracks, waypoints }, name }: { receipt: Receipt; name: string }) {
  const sketches = () =>
    tracks
      .filter(({ sketch }) => sketch)
      .map((track) => ({
        geometry: track.sketch,
        label: tracks.length > 1 ? track.source_name : name,
        colour: track.duplicate ? COLOURS.dropped : COLOURS.marked,
      }));
  useOverlay(sketches, [tracks]);
  if (tracks.length + waypoints === 0) return null;
  return (
    <ul class="plain-list stack stack-tight">
      {tracks.map((track, index) => (
        <li key={index}>
          {tracks.length > 1 && <div class="muted small truncate">{track.team ? track.name : track.source_name}</div>}
          {formatDistance(track.length_m)} · {formatNumber(track.points)} {t("fixes", "punti")} ·{" "}
          {track.start ? formatPeriod(track.start, track.end) : t("no times", "senza orari")}{" "}
          {track.duplicate && <Badge>{t("Already here", "Già presente")}</Badge>}
        </li>
      ))}
      {waypoints > 0 && <li>Waypoint: {waypoints}</li>}
    </ul>
  );
}

function Offers({ arrival, receipt }: { arrival: Arrival; receipt: Receipt }) {
  const { key, rollover = false, walkedByDay = false, routesWalked = false } = arrival;
  const untimed = !routesWalked && receipt.tracks.some((track) => !track.start && !track.duplicate && !track.exported);
  const hasRoutes =
    receipt.plans > 0 && arrival.plans?.missions.some(({ geometry }) => geometry?.type === "LineString");
  return (
    <>
      {receipt.warnings.some(({ code }) => code === "rollover") && (
        <Checkbox
          label={t("Move the dates on by 1,024 weeks", "Sposta le date avanti di 1.024 settimane")}
          value={rollover}
          onChange={(rollover) => preview(key, { rollover })}
        />
      )}
      {(untimed || walkedByDay) && (
        <Checkbox
          label={t("I confirm that it was walked by day", "Confermo che è stata percorsa di giorno")}
          value={walkedByDay}
          onChange={(walkedByDay) => update(key, { walkedByDay })}
        />
      )}
      {(hasRoutes || routesWalked) && (
        <Checkbox
          label={t(
            "Its routes are no plan: they were walked by day",
            "Le rotte non sono un piano: sono state percorse di giorno",
          )}
          value={routesWalked}
          onChange={(routesWalked) => preview(key, { routesWalked, chosen: [] })}
        />
      )}
    </>
  );
}

function Destination({ arrival: { key, owner, receipt } }: { arrival: Arrival }) {
  if (!owner)
    return (
      <div class="row">
        <span class="grow muted small">{t("Attached as the names say.", "Assegnazione secondo i nomi.")}</span>
        <Button size="small" onClick={() => update(key, { owner: {} })}>
          {t("Choose for the whole file", "Scegli per tutto il file")}
        </Button>
      </div>
    );
  const suggested = receipt?.tracks.find((track) => track.suggested?.mission)?.suggested;
  return (
    <>
      <OwnerFields value={owner} onChange={(owner) => update(key, { owner })} />
      {!owner.mission && (
        <p class="muted small">
          {t(
            "With no mission it is kept, but counts for none.",
            "Senza mission viene conservata, ma non conta per nessuna.",
          )}
        </p>
      )}
      {suggested && suggested.mission !== owner.mission && (
        <Button size="small" onClick={() => update(key, { owner: { ...suggested, gps: owner.gps } })}>
          {t(`It lies on ${suggested.mission}: attach it there`, `Si trova su ${suggested.mission}: assegnala lì`)}
        </Button>
      )}
    </>
  );
}
