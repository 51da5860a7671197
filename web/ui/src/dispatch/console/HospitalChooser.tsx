import { useState } from "preact/hooks";
import { api, unwrap } from "../../api/client";
import { Button, Loaded, TextField } from "../../components";
import { formatDistance } from "../../lib/format";
import { t } from "../../lib/i18n";
import { usePoll } from "../../lib/poll";
import { useResource } from "../../lib/resource";
import { matches } from "../../lib/text";
import { type Mission, onItem } from "../store";
import { Capacity } from "./hospitalSide";

const MOST_FOUND = 30;

async function loadHospitals(call: number) {
  const [{ hospitals: nearest }, all] = await Promise.all([
    unwrap(api.GET("/dispatch/rooms/{room}/calls/{id}/suggestions", onItem(call))),
    unwrap(api.GET("/dispatch/hospitals")),
  ]);
  const others = all.filter(({ code, retired }) => !retired && !nearest.some((near) => near.code === code));
  const ranked: typeof nearest = [...nearest, ...others];
  return { nearest, ranked };
}

/** The hospitals nearest to a mission's call, or any found by name or town. */
export function HospitalChooser({ mission, onChoose }: { mission: Mission; onChoose(code: string): Promise<unknown> }) {
  const [query, setQuery] = useState("");
  const hospitals = useResource(() => loadHospitals(mission.call), [mission.call]);
  const capacities = useResource(() => unwrap(api.GET("/dispatch/capacities")), [], usePoll()).data.value;
  return (
    <div class="stack">
      <TextField
        type="search"
        label={t("Search all hospitals", "Cerca tra tutti gli ospedali")}
        hint={t("Distances are straight-line from the call.", "Distanze in linea d'aria dalla chiamata.")}
        value={query}
        onChange={setQuery}
      />
      <Loaded resource={hospitals}>
        {({ nearest, ranked }) => {
          const shown = query.trim()
            ? ranked.filter(({ code, name, city }) => matches(query, code, name, city))
            : nearest;
          return (
            <ul class="plain-list console-choices">
              {shown.slice(0, MOST_FOUND).map(({ code, name, city, straight_line_m }) => (
                <li key={code} class="row">
                  <span class="grow">
                    <strong>{name}</strong>
                    <div class="muted small">{city}</div>
                    <Capacity capacity={capacities?.find(({ hospital }) => hospital === code)} />
                  </span>
                  {straight_line_m !== undefined && formatDistance(straight_line_m)}
                  <Button
                    size="small"
                    aria-label={t(`Choose ${name}`, `Scegli ${name}`)}
                    onClick={() => onChoose(code)}
                  >
                    {t("Choose", "Scegli")}
                  </Button>
                </li>
              ))}
              {shown.length === 0 && <li class="muted">{t("No hospital found.", "Nessun ospedale trovato.")}</li>}
            </ul>
          );
        }}
      </Loaded>
    </div>
  );
}
