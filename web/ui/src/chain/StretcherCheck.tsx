import type { Schemas } from "../api/client";
import { Notice } from "../components";
import { formatTime } from "../lib/format";
import { t } from "../lib/i18n";

/** The hospital's "libero barella" against the crew's state 5, in the same words on both sides. */
export function StretcherCheck({ check }: { check: Schemas["HandoverStretcher"] }) {
  const { result, hospital, crew, tolerance_minutes: minutes } = check;
  if (result === "neither") return null;
  const titles = {
    agree: t("Libero barella agrees with state 5", "Libero barella concorda con lo stato 5"),
    differ: t(`The times differ by over ${minutes} minutes`, `Gli orari differiscono di oltre ${minutes} minuti`),
    hospital_only: t("State 5 is missing", "Manca lo stato 5"),
    crew_only: t("Libero barella is missing", "Manca il libero barella"),
  };
  const time = (at?: string) => (at ? formatTime(at) : "–");
  return (
    <Notice tone={result === "agree" ? "success" : "warning"} title={titles[result]}>
      {`Libero barella ${time(hospital)} · ${t("state 5", "stato 5")} ${time(crew)}`}
    </Notice>
  );
}
