import type { Schemas } from "../../api/client";
import { t } from "../../lib/i18n";
import { codeLook } from "../codes";

export type Row = Schemas["DispatchReportRow"];

export const minutes = (seconds?: number) =>
  seconds === undefined ? "–" : `${Math.floor(seconds / 60)}′${String(seconds % 60).padStart(2, "0")}″`;

const WIDTH = 860;
const LEFT = 150;
const RIGHT = 70;
const BAND = 56;
const AXIS = 44;
const MOST_TICKS = 8;

/** A round number of minutes between ticks. */
function stepFor(longest: number): number {
  const least = longest / MOST_TICKS;
  return [1, 2, 5, 10, 15, 30].find((step) => step >= least) ?? Math.ceil(least / 60) * 60;
}

/** For each code, a full bar for the median over an empty one for the 90th percentile. */
export function Chart({ rows }: { rows: Row[] }) {
  const longest = Math.max(60, ...rows.map(({ p90_s }) => p90_s ?? 0)) / 60;
  const step = stepFor(longest);
  const steps = Math.ceil(longest / step);
  const x = (seconds: number) => LEFT + ((WIDTH - LEFT - RIGHT) * seconds) / (steps * step * 60);
  const bottom = rows.length * BAND;
  const label = t(
    "Median and 90th percentile by code. The table below has the figures.",
    "Mediana e 90° percentile per codice. I valori sono nella tabella che segue.",
  );
  return (
    <svg class="response-chart" viewBox={`0 0 ${WIDTH} ${bottom + AXIS}`} role="img" aria-label={label}>
      {Array.from({ length: steps + 1 }, (_, i) => i * step).map((tick) => (
        <g key={tick} transform={`translate(${x(tick * 60)})`}>
          <line y2={bottom} />
          <text y={bottom + 16} text-anchor="middle">
            {tick}
          </text>
        </g>
      ))}
      <text x={(LEFT + WIDTH - RIGHT) / 2} y={bottom + 38} text-anchor="middle">
        {t(
          "Minutes. Full bar: median. Empty bar: 90th percentile.",
          "Minuti. Barra piena: mediana. Barra vuota: 90° percentile.",
        )}
      </text>
      {rows.map(({ code, cases, median_s, p90_s }, i) => (
        <g key={code} transform={`translate(0 ${i * BAND})`}>
          <text y={24} font-weight="600">
            {codeLook(code).shape} {codeLook(code).name}
          </text>
          <text y={42}>{t(`Cases: ${cases}`, `Casi: ${cases}`)}</text>
          {[median_s, p90_s].map(
            (seconds, bar) =>
              seconds !== undefined && (
                <g key={bar} transform={`translate(0 ${8 + bar * 21})`}>
                  <rect x={LEFT} width={x(seconds) - LEFT} height={18} class={bar ? "p90" : "median"} />
                  <text x={x(seconds) + 6} y={14}>
                    {minutes(seconds)}
                  </text>
                </g>
              ),
          )}
        </g>
      ))}
    </svg>
  );
}
