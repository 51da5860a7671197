import type { Tone } from "../../components";
import { now } from "../../lib/clock";
import { formatDateTime, formatDuration } from "../../lib/format";
import { t } from "../../lib/i18n";
import { type Alarm, board, clockAheadMs, type Mission, type Vehicle } from "../store";
import { stateName } from "../Times";

export function statuses(): Record<Vehicle["status"], { name: string; tone: Tone; colour: string }> {
  return {
    LIBERO: { name: t("Free", "Libero"), tone: "success", colour: "#17733a" },
    RIENTRO: { name: t("Returning", "Rientro"), tone: "info", colour: "#1a5fb4" },
    IN_MISSIONE: { name: t("On a mission", "In missione"), tone: "warning", colour: "#a85400" },
    NON_OPERATIVO: { name: t("Not operative", "Non operativo"), tone: "neutral", colour: "#66778b" },
  };
}

export const isAvailable = ({ status }: Vehicle) => status === "LIBERO" || status === "RIENTRO";

export const alarmNames = (): Record<Alarm["type"], string> => ({
  RQ_STAZ: t("Transit requested", "Richiesta di transito"),
  MISS_NA: t("Mission not activated", "Missione non attivata"),
  MISS_NR: t("Mission not received", "Missione non ricevuta"),
});

export const callStatuses = () => ({
  waiting: t("Waiting", "In attesa"),
  served: t("Vehicle sent", "Mezzo inviato"),
  closed: t("Closed with no vehicle", "Chiusa senza mezzo"),
});

export const callName = (id: number) => t(`Call ${id}`, `Chiamata ${id}`);

export const standName = (code: string) => board.value?.stands.find((stand) => stand.code === code)?.name ?? code;

/** The time since an instant, by the server's clock. */
export function Age({ since }: { since: string }) {
  return (
    <time class="numeric" dateTime={since} title={formatDateTime(since)}>
      {formatDuration((now.value + clockAheadMs.value - Date.parse(since)) / 1000)}
    </time>
  );
}

/** A cancelled mission keeps its last state, which would read as if the vehicle were still on the call. */
export const missionState = ({ state, cancelled_at }: Mission) =>
  cancelled_at && state < 6 ? t("Cancelled", "Annullata") : `${state || ""} ${stateName(state)}`.trim();
