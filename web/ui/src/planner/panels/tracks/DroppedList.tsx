import { useState } from "preact/hooks";
import type { Schemas } from "../../../api/client";
import { Badge, Button } from "../../../components";
import { formatDate, formatDistance, formatTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { type Track, useOverlay, zoomTo } from "../../store";
import { correct } from "./changes";
import { COLOURS, formatPeriod } from "./look";

type Stretch = Schemas["RecordingStretch"];

const MAX_ROWS = 50;

function reasonLabel(reason: Stretch["reason"]): string {
  return {
    vehicle: t("In a vehicle", "Su un veicolo"),
    rest: t("At rest", "Sosta"),
    gap: t("No signal", "Segnale assente"),
    spike: t("Spike", "Salto di posizione"),
    inaccurate: t("Poor accuracy", "Precisione scarsa"),
    earlier_day: t("An earlier day", "Giorno precedente"),
    outside_sortie: t("Outside the sortie's times", "Fuori dagli orari dell'uscita"),
    trimmed: t("Trimmed or cut", "Ritagliato o escluso"),
    untimed: t("Without times", "Senza orari"),
    duplicate: t("Already counted", "Già contato"),
  }[reason];
}

/** The date is given only where the track spans several. */
function timesOf({ start, end }: Stretch, track: Track): string {
  if (!start) return t("No times", "Senza orari");
  if (formatDate(track.start) !== formatDate(track.end)) return formatPeriod(start, end);
  return `${formatTime(start)} – ${formatTime(end ?? start)}`;
}

function toggle(track: Track, { id, restored }: Stretch): Promise<void> {
  const others = (track.corrections.restored ?? []).filter((other) => other !== id);
  const done = restored
    ? t("stretch dropped again", "tratto di nuovo scartato")
    : t("stretch restored", "tratto ripristinato");
  return correct(track, { restored: restored ? others : [...others, id] }, done);
}

interface Props {
  track: Track;
  stretches: Stretch[];
  editable: boolean;
}

export function DroppedList({ track, stretches, editable }: Props) {
  const [markedId, setMarkedId] = useState<string>();
  const drawn = stretches.filter(({ geometry }) => geometry);
  const marked = drawn.find(({ id }) => id === markedId);
  useOverlay(
    () =>
      drawn
        .filter(({ restored }) => !restored)
        .map(({ id, geometry }) => ({
          geometry,
          colour: COLOURS.dropped,
          dashed: true,
          onClick: () => setMarkedId(id),
        })),
    [stretches],
  );
  useOverlay(
    () =>
      marked && [
        { geometry: marked.geometry, colour: COLOURS.marked, emphasis: true, label: reasonLabel(marked.reason) },
      ],
    [marked],
  );

  function show(stretch: Stretch) {
    setMarkedId(stretch.id);
    zoomTo(stretch.geometry);
  }
  const longestFirst = stretches.toSorted((a, b) => b.length_m - a.length_m);
  return (
    <div class="stack stack-tight">
      <h3>{t("What was dropped", "Che cosa è stato scartato")}</h3>
      {stretches.length === 0 && <p class="muted">{t("Nothing.", "Niente.")}</p>}
      {[...new Set(longestFirst.map(({ reason }) => reason))].map((reason) => (
        <ReasonGroup
          key={reason}
          reason={reason}
          track={track}
          editable={editable}
          stretches={longestFirst.filter((stretch) => stretch.reason === reason)}
          marked={marked}
          onShow={show}
        />
      ))}
    </div>
  );
}

function ReasonGroup(props: Props & { reason: Stretch["reason"]; marked?: Stretch; onShow(stretch: Stretch): void }) {
  const { track, stretches, editable, reason, marked } = props;
  const [all, setAll] = useState(false);
  const shown = stretches.filter((stretch, index) => all || index < MAX_ROWS || stretch === marked);
  const dropped = stretches.filter(({ restored }) => !restored);
  return (
    <details class="fold" open={marked?.reason === reason || undefined}>
      <summary>
        {reasonLabel(reason)}
        <span class="fold-note muted numeric">
          {dropped.length} · {formatDistance(dropped.reduce((sum, { length_m }) => sum + length_m, 0))}
        </span>
      </summary>
      <ul class="plain-list pick-list" aria-label={reasonLabel(reason)}>
        {shown.map((stretch) => (
          <li key={stretch.id}>
            <button type="button" class="pick" aria-current={stretch === marked} onClick={() => props.onShow(stretch)}>
              <span class="grow small">{timesOf(stretch, track)}</span>
              {stretch.restored && <Badge tone="info">{t("Counts", "Conta")}</Badge>}
              <span class="numeric">{formatDistance(stretch.length_m)}</span>
            </button>
            {editable && stretch.restorable && (
              <Button size="small" onClick={() => toggle(track, stretch)}>
                {stretch.restored ? t("Drop", "Scarta") : t("Restore", "Ripristina")}
              </Button>
            )}
          </li>
        ))}
      </ul>
      {shown.length < stretches.length && (
        <Button size="small" variant="quiet" onClick={() => setAll(true)}>
          {t("Show all", "Mostra tutti")}
        </Button>
      )}
    </details>
  );
}
