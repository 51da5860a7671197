import { formatDate, formatDateTime, formatTime } from "../../../lib/format";
import { onGround } from "../../../map/ink";
import "./tracks.css";

/** Far from red, orange and yellow, which belong to the states of missions. */
export const COLOURS = { day: "#0b63d6", night: "#6d35c9", dropped: "#4a5563", marked: "#00857a" };

/** Repeats beside a figure the line that the map draws for it. */
export function LineKey({ colour, dashed }: { colour: string; dashed?: boolean }) {
  return <span class="line-key" style={{ borderTop: `3px ${dashed ? "dashed" : "solid"} ${onGround(colour)}` }} />;
}

/** Two times, with the second date only where it differs. */
export function formatPeriod(from: string | number, to: string | number = from): string {
  return `${formatDateTime(from)} – ${formatDate(from) === formatDate(to) ? formatTime(to) : formatDateTime(to)}`;
}
