import "./marks.css";
import { Hourglass, PenLine, RadioTower } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { formatDate, formatDateTime } from "../lib/format";
import { t } from "../lib/i18n";
import type { Mission } from "./store";

type Stamp = Mission["times"][number];

export const STATES = [1, 2, 3, 4, 5, 6, 7];

/** The procedure's names, which crews say over the radio in any language. */
export function stateName(state: number): string {
  const names = [
    "Assegnato",
    "Diretto intervento",
    "Arrivato intervento",
    "Diretto ospedale",
    "Arrivato ospedale",
    "Libero ospedale",
    "Rientro postazione",
    "Termine attività",
  ];
  return names[state] ?? "";
}

const clock = new Intl.DateTimeFormat("en-GB", { timeZone: "Europe/Rome", timeStyle: "medium" });

/** A time with its origin, which the icon and the word tell as well as the colour. */
export function StampTime({ stamp }: { stamp: Stamp }) {
  const { Icon, origin } = {
    black: { Icon: RadioTower, origin: stamp.channel },
    blue: { Icon: Hourglass, origin: t("provisional", "provvisorio") },
    red: { Icon: PenLine, origin: t("by hand", "a mano") },
  }[stamp.colour];
  const day = formatDate(stamp.at);
  return (
    <span class={`stamp stamp-${stamp.colour}`}>
      <time dateTime={stamp.at}>
        {day !== formatDate(Date.now()) && `${day.slice(0, 5)} `}
        {clock.format(new Date(stamp.at))}
      </time>
      <Icon aria-hidden />
      <span class="small">{origin}</span>
    </span>
  );
}

interface TimesProps {
  mission: Pick<Mission, "times" | "history" | "missing" | "no_transport" | "cancelled_at">;
  /** Drawn at the end of each state's row, such as a button that corrects it. */
  action?(state: number, stamp: Stamp | undefined): ComponentChildren;
}

/** A mission's time for each state, and every time ever given. */
export function Times({ mission, action }: TimesProps) {
  const carriesNobody = mission.no_transport || mission.cancelled_at;
  const states = carriesNobody ? STATES.filter((state) => state < 3 || state > 5) : STATES;
  return (
    <div class="stack stack-tight">
      <ol class="plain-list times" aria-label={t("Times", "Orari")}>
        {states.map((state) => {
          const stamp = mission.times.find((time) => time.state === state);
          return (
            <li key={state} class="row">
              <span class="grow">
                <strong>{state}</strong> {stateName(state)}
              </span>
              {stamp && <StampTime stamp={stamp} />}
              {mission.missing.includes(state) && <span class="stamp-missing">{t("missing", "mancante")}</span>}
              {action?.(state, stamp)}
            </li>
          );
        })}
      </ol>
      {mission.history?.length > 0 && (
        <details>
          <summary>{t("History of the times", "Storico degli orari")}</summary>
          <ol class="plain-list times">
            {mission.history.map((stamp) => (
              <li key={`${stamp.state} ${stamp.recorded_at}`}>
                <strong>{stamp.state}</strong> {stateName(stamp.state)} <StampTime stamp={stamp} />
                <div class="muted small">
                  {stamp.by}, {formatDateTime(stamp.recorded_at)}
                </div>
              </li>
            ))}
          </ol>
        </details>
      )}
    </div>
  );
}
