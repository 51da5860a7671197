import { useId } from "preact/hooks";
import { onGround } from "../../map/ink";
import { type Pattern, patternPath } from "../../map/patterns";
import { symbolPath } from "../../map/symbols";
import type { Sheet } from "../store";
import { stateMarks } from "./styles";

/** How objects of a sheet look on the map, for the legend and for lists. */
export function Swatch({ sheet }: { sheet: Sheet }) {
  const marks = stateMarks[sheet.state ?? ""];
  const colour = marks ? sheet.colour : onGround(sheet.colour);
  if (sheet.layer === "zones") return <GroundSwatch colour={colour} pattern={marks?.pattern} outlined />;
  if (sheet.layer === "restricted") return <GroundSwatch colour={colour} pattern="cross" outlined />;
  const dash = sheet.layer === "areas" || marks?.dash ? "6 3" : undefined;
  return (
    <svg class="swatch" viewBox="0 0 24 24" aria-hidden="true">
      {sheet.symbol ? (
        <path d={symbolPath(sheet.symbol)} fill={sheet.colour} stroke="#fff" stroke-width="1.5" />
      ) : (
        <path
          d="M1 18L9 8l6 8 8-10"
          fill="none"
          stroke={colour}
          stroke-width={marks ? 4 : 2.5}
          stroke-dasharray={dash}
        />
      )}
    </svg>
  );
}

interface GroundProps {
  colour: string;
  opacity?: number;
  pattern?: Pattern;
  outlined?: boolean;
}

export function GroundSwatch({ colour, opacity = 0.2, pattern = "plain", outlined }: GroundProps) {
  const id = useId();
  const box = { x: 1.5, y: 3.5, width: 21, height: 17, rx: 2 };
  return (
    <svg class="swatch" viewBox="0 0 24 24" aria-hidden="true">
      <pattern id={id} width="12" height="12" patternUnits="userSpaceOnUse" patternTransform="scale(0.6)">
        <path
          d={patternPath(pattern)}
          stroke={colour}
          stroke-width={pattern === "dots" ? 4 : 2}
          stroke-linecap="round"
        />
      </pattern>
      <rect {...box} fill={colour} fill-opacity={opacity} />
      <rect {...box} fill={`url(#${id})`} stroke={outlined ? colour : "none"} stroke-width="2.5" />
    </svg>
  );
}
