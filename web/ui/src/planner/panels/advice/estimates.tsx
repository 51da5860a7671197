import { signal } from "@preact/signals";
import { api, type Schemas, unwrap } from "../../../api/client";
import { Notice } from "../../../components";
import { formatDuration, formatTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { MINUTE_MS, usePoll } from "../../../lib/poll";
import { useResource } from "../../../lib/resource";
import { inSearch, searchId } from "../../store";
import { versionIgnoring } from "../../versions";

export type Priority = Schemas["AdvicePriority"];

/** What this screen's estimates of time assume. */
export const assumptions = signal({ searchers: 4, width_m: 15, speed_kmh: 2 });

/** The ranking, fetched again when the search or the assumptions change, and each minute as the sun goes down. */
export function usePriorities(leaving?: string) {
  const query = { ...assumptions.value, leaving };
  const minute = usePoll(MINUTE_MS);
  const load = () => unwrap(api.GET("/searches/{id}/advice/priorities", { params: { ...inSearch().params, query } }));
  return useResource(
    load,
    [searchId.value],
    JSON.stringify([versionIgnoring("log.", "team.", "roster."), query, minute]),
  );
}

export const sortieTime = ({ sweep_hours, walk_hours }: Priority) =>
  formatDuration(Math.round((sweep_hours + 2 * walk_hours) * 12) * 300);

export function darkness({ dark, after_sunset, sunset }: Priority): string | undefined {
  if (dark) return t("It is dark", "È buio");
  if (!after_sunset) return undefined;
  return t(`Ends after sunset (${formatTime(sunset)})`, `Finisce dopo il tramonto (${formatTime(sunset)})`);
}

/** Warns whoever assigns a mission that daylight will not last. */
export function SunsetWarning({ code, leaving }: { code: string; leaving?: string }) {
  const estimate = usePriorities(leaving).data.value?.missions.find((mission) => mission.code === code);
  const title = estimate && darkness(estimate);
  if (!estimate || !title) return null;
  const [time, { searchers }] = [sortieTime(estimate), assumptions.value];
  return (
    <Notice tone="warning" title={title}>
      {t(
        `About ${time} for ${searchers} on foot. Ground swept in the dark does not count as searched.`,
        `Circa ${time} per ${searchers} persone a piedi. Il terreno percorso al buio non conta come battuto.`,
      )}
    </Notice>
  );
}
