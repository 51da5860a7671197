import { api, type Schemas, unwrap } from "../../api/client";
import { StretcherCheck } from "../../chain/StretcherCheck";
import { Badge, ErrorNotice } from "../../components";
import { t } from "../../lib/i18n";
import { usePoll } from "../../lib/poll";
import { useResource } from "../../lib/resource";
import { codeName } from "../codes";
import { type Mission, onItem } from "../store";

function describe({ colours, free, occupied }: Schemas["HandoverPlaces"]): string {
  const names = colours?.map((colour) => (colour === "RED" ? t("Red", "Rosso") : codeName(colour))).join(", ");
  return free === undefined
    ? t(`${names}: ${occupied} present, no limit set`, `${names}: presenti ${occupied}, nessun limite fissato`)
    : t(`${names}: ${free} free`, `${names}: posti liberi ${free}`);
}

/** A hospital's level and free places, if it is on this server. */
export function Capacity({ capacity }: { capacity?: Schemas["HandoverCapacity"] }) {
  if (!capacity) return null;
  const { state, level, drill, places } = capacity;
  if (state === "BASE") return <Badge>{t("No plan activated", "Piano non attivato")}</Badge>;
  return (
    <div class="small">
      <div class="row row-wrap">
        {drill && <Badge tone="warning">{t("DRILL", "ESERCITAZIONE")}</Badge>}
        <Badge tone={drill ? "neutral" : "danger"}>
          {`${state.replace("_", "-")} · ${t("level", "livello")} ${level}`}
        </Badge>
      </div>
      {places?.map(describe).map((line) => (
        <div key={line}>{line}</div>
      ))}
    </div>
  );
}

export function Reception({ mission: { id, version } }: { mission: Mission }) {
  const reception = useResource(
    () => unwrap(api.GET("/dispatch/rooms/{room}/missions/{id}/reception", onItem(id))),
    [id],
    `${version} ${usePoll()}`,
  );
  const check = reception.data.value?.stretcher;
  return check ? <StretcherCheck check={check} /> : <ErrorNotice error={reception.error.value} />;
}
