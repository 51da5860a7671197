import { effect } from "@preact/signals";
import { setOverlay } from "../mapState";
import { ageAndBattery, ageSeconds, alarms, placeOf, positions, STALE_S } from "./situation";

const FRESH = "#0b7a75";
const OLD = "#66778b";
const ALARMED = "#b5179e";

/** Keeps the trackers on the map, until the returned function is called. */
export function showPositions(): () => void {
  const stop = effect(() => {
    const alarmed = new Set(alarms.value.map(({ team }) => team));
    const markers = [...positions.value.values()].flatMap((position) => {
      const { team, fix_at, ended } = position;
      if (ended || !fix_at) return [];
      const colour = alarmed.has(team) ? ALARMED : ageSeconds(fix_at) > STALE_S ? OLD : FRESH;
      return { geometry: placeOf(position), label: `${team} · ${ageAndBattery(position)}`, colour, emphasis: true };
    });
    setOverlay("live", markers);
  });
  return () => {
    stop();
    setOverlay("live", undefined);
  };
}
