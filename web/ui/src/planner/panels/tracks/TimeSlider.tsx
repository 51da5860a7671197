import { useMemo, useState } from "preact/hooks";
import type { Schemas } from "../../../api/client";
import { Button, DateTimeField, Form } from "../../../components";
import { formatDateTime, formatDuration, formatTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { type Track, useOverlay } from "../../store";
import { correct, shiftClock } from "./changes";
import { COLOURS, formatPeriod } from "./look";

interface Moment {
  position: number[];
  ms: number;
}

const HOUR_S = 3600;
const iso = (ms: number) => new Date(ms).toISOString();

function momentsOf(timeline: number[][], shiftS: number): Moment[] {
  return timeline
    .map(([lon = 0, lat = 0, seconds = 0]) => ({ position: [lon, lat], ms: (seconds + shiftS) * 1000 }))
    .sort((a, b) => a.ms - b.ms);
}

function marker({ position, ms }: Moment) {
  return {
    geometry: { type: "Point", coordinates: position },
    label: formatTime(ms),
    colour: COLOURS.marked,
    emphasis: true,
  };
}

/** Two handles that step through the fixes, not the hours, so that a night with the device off takes no room. */
export function TimeSlider({
  track,
  detail,
  editable,
}: {
  track: Track;
  detail: Schemas["RecordingDetail"];
  editable: boolean;
}) {
  // A new shift reaches the board before the timeline; a cut made meanwhile must not use the old clock.
  const lagS = (track.corrections.shift_s ?? 0) - (detail.track.corrections.shift_s ?? 0);
  const moments = useMemo(() => momentsOf(detail.timeline, lagS), [detail, lagS]);
  const last = moments.length - 1;
  const [span, setSpan] = useState({ from: 0, to: last });
  const [from, to] = [moments[span.from], moments[span.to]];
  const whole = span.from === 0 && span.to === last;
  const period = () => {
    if (!from || !to || whole) return undefined;
    const coordinates = moments.slice(span.from, span.to + 1).map(({ position }) => position);
    return [
      { geometry: { type: "LineString", coordinates }, colour: COLOURS.marked, emphasis: true },
      marker(from),
      marker(to),
    ];
  };
  useOverlay(period, [moments, span]);
  if (!from || !to) return null;

  // The timeline is in whole seconds: the period runs to the end of its last.
  const chosen = { from: iso(from.ms), to: iso(to.ms + 999) };
  const reset = () => setSpan({ from: 0, to: last });
  const { trim_from, trim_to, cuts = [] } = track.corrections;
  const bounds = { trim_from: span.from > 0 ? chosen.from : trim_from, trim_to: span.to < last ? chosen.to : trim_to };
  const trim = () => correct(track, bounds, t("trimmed", "ritagliata")).then(reset);
  const cut = () => correct(track, { cuts: [...cuts, chosen] }, t("period cut", "periodo escluso")).then(reset);
  return (
    <div class="stack stack-tight">
      <h3>{t("Times", "Orari")}</h3>
      <Handle
        label={t("From", "Da")}
        at={from}
        value={span.from}
        max={last}
        onChange={(from) => setSpan({ from, to: Math.max(from, span.to) })}
      />
      <Handle
        label={t("To", "A")}
        at={to}
        value={span.to}
        max={last}
        onChange={(to) => setSpan({ from: Math.min(to, span.from), to })}
      />
      {editable && (
        <div class="row row-wrap">
          <Button size="small" disabled={whole} onClick={trim}>
            {t("Keep only this period", "Tieni solo questo periodo")}
          </Button>
          <Button size="small" disabled={whole} onClick={cut}>
            {t("Cut this period", "Escludi questo periodo")}
          </Button>
        </div>
      )}
      <Applied track={track} editable={editable} />
      {editable && <Clock key={track.corrections.shift_s} track={track} at={from} />}
    </div>
  );
}

function Handle(props: { label: string; at: Moment; value: number; max: number; onChange(value: number): void }) {
  const time = formatDateTime(props.at.ms);
  return (
    <div class="time-handle">
      <span class="muted">{props.label}</span>
      <input
        type="range"
        aria-label={props.label}
        aria-valuetext={time}
        max={props.max}
        value={props.value}
        onInput={(event) => props.onChange(event.currentTarget.valueAsNumber)}
      />
      <span class="numeric small">{time}</span>
    </div>
  );
}

/** The corrections of time in force, each with a way to lift it. */
function Applied({ track, editable }: { track: Track; editable: boolean }) {
  const { trim_from, trim_to, cuts = [], shift_s } = track.corrections;
  const rows = cuts.map((cut) => ({
    text: `${t("Cut", "Escluso")}: ${formatPeriod(cut.from, cut.to)}`,
    lift: () => correct(track, { cuts: cuts.filter((other) => other !== cut) }, t("cut lifted", "esclusione tolta")),
  }));
  if (trim_from || trim_to)
    rows.unshift({
      text: `${t("Kept", "Tenuto")}: ${formatPeriod(trim_from ?? track.start ?? "", trim_to ?? track.end)}`,
      lift: () => correct(track, { trim_from: undefined, trim_to: undefined }, t("trim lifted", "ritaglio tolto")),
    });
  if (shift_s)
    rows.push({
      text: `${t("Clock shifted", "Orologio spostato")}: ${shift_s > 0 ? "+" : "−"}${formatDuration(Math.abs(shift_s))}`,
      lift: () => shiftClock(track, -shift_s),
    });
  return (
    <>
      {rows.map(({ text, lift }, index) => (
        <div key={index} class="row">
          <span class="grow small">{text}</span>
          {editable && (
            <Button size="small" variant="quiet" onClick={lift}>
              {t("Lift", "Togli")}
            </Button>
          )}
        </div>
      ))}
    </>
  );
}

function Clock({ track, at }: { track: Track; at: Moment }) {
  const [actual, setActual] = useState<string>();
  const minutes = actual ? Math.floor(Date.parse(actual) / 60_000) - Math.floor(at.ms / 60_000) : 0;
  return (
    <details class="fold">
      <summary>{t("The device's clock was wrong", "L'orologio del GPS era sbagliato")}</summary>
      <Form
        submitLabel={t("Shift", "Sposta")}
        disabled={minutes === 0}
        onSubmit={() => shiftClock(track, minutes * 60)}
      >
        <div class="row">
          {[-2, -1, 1, 2].map((hours) => (
            <Button key={hours} size="small" onClick={() => setActual(iso(at.ms + hours * HOUR_S * 1000))}>
              {`${hours > 0 ? "+" : "−"}${Math.abs(hours)} h`}
            </Button>
          ))}
        </div>
        <DateTimeField
          label={t(`The true time of ${formatDateTime(at.ms)}`, `Ora vera del punto delle ${formatDateTime(at.ms)}`)}
          value={actual}
          onChange={setActual}
        />
      </Form>
    </details>
  );
}
