import { Badge, type Tone } from "../components";
import { now } from "../lib/clock";
import { formatDateTime, formatTime } from "../lib/format";
import { t } from "../lib/i18n";
import { listed } from "../lib/text";
import { chosenEvent, chosenSite, event, events, type HospitalEvent, site, sites } from "./store";

const tones: Record<HospitalEvent["state"], Tone> = {
  ATTENZIONE: "info",
  PRE_ALLARME: "warning",
  ALLARME: "danger",
  CESSATO: "success",
};

export function stateName(state: HospitalEvent["state"]): string {
  return state === "CESSATO" ? t("ALL-CLEAR", "CESSATO ALLARME") : state.replace("_", "-");
}

/** The hospital and the event on screen, which stay in sight on every tab. */
export function Header() {
  const shown = event.value;
  return (
    <>
      {shown?.drill && <div class="hospital-drill">{t("DRILL", "ESERCITAZIONE")}</div>}
      <div class="hospital-bar">
        <select
          class="input"
          aria-label={t("Hospital", "Ospedale")}
          value={site.value}
          onChange={({ currentTarget }) => {
            chosenSite.value = currentTarget.value;
          }}
        >
          {sites.data.value?.map(({ code, name }) => (
            <option key={code} value={code}>
              {name}
            </option>
          ))}
        </select>
        {shown ? <EventStatus shown={shown} /> : events.value && <Badge>BASE</Badge>}
      </div>
    </>
  );
}

function EventStatus({ shown }: { shown: HospitalEvent }) {
  const newest = events.value?.[0];
  return (
    <>
      <select
        class="input"
        aria-label={t("Event", "Evento")}
        value={shown.id}
        onChange={({ currentTarget }) => {
          chosenEvent.value = currentTarget.selectedIndex === 0 ? 0 : Number(currentTarget.value);
        }}
      >
        {events.value?.map(({ id, opened_at, drill, form }) => (
          <option key={id} value={id}>
            {listed(formatDateTime(opened_at), drill && t("drill", "esercitazione"), form.kind)}
          </option>
        ))}
      </select>
      <Badge tone={tones[shown.state]}>{stateName(shown.state)}</Badge>
      <strong>
        {t("Level", "Livello")} {shown.level}
      </strong>
      {shown.form.nbcr === "chemical" && !shown.ended_at && (
        <Badge tone="warning">{t("Decontamination", "Decontaminazione")}</Badge>
      )}
      {newest !== shown && !newest?.ended_at && (
        <Badge tone="danger">{t("Another event is under way", "È in corso un altro evento")}</Badge>
      )}
      {shown.t0 && <Clock t0={shown.t0} end={shown.ended_at} />}
    </>
  );
}

function Clock({ t0, end }: { t0: string; end?: string }) {
  const seconds = Math.max(0, ((end ? Date.parse(end) : now.value) - Date.parse(t0)) / 1000);
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  return (
    <span class="hospital-clock numeric" role="timer">
      T0 {formatTime(t0)} <strong>+{parts.map((part) => String(Math.floor(part)).padStart(2, "0")).join(":")}</strong>
    </span>
  );
}
