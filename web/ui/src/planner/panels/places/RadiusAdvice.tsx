import { circular } from "ol/geom/Polygon";
import { useState } from "preact/hooks";
import { api, type Schemas, unwrap } from "../../../api/client";
import { Button, Checkbox, Loaded } from "../../../components";
import type { Bound } from "../../../components/fields";
import { formatDistance, formatDuration, formatPercent } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { useResource } from "../../../lib/resource";
import { board, inSearch, useOverlay, zoomTo } from "../../store";
import { ProfileFields } from "../advice/ProfileFields";
import { section } from "../navigation";
import { sightings } from "../progress";

const about = (centre: string) => ({ params: { ...inSearch().params, query: { centre } } });

/** The distances of past cases round a point, on the map and as buttons that set the radius. */
export function RadiusAdvice({ centre, radius }: { centre: string; radius: Bound<number | undefined> }) {
  const load = () => unwrap(api.GET("/searches/{id}/advice/radius", about(centre)));
  const advice = useResource(load, [centre], board.value?.seq);
  const [walked, setWalked] = useState(false);
  const rings = advice.data.value?.rings ?? [];
  const point = sightings().find(({ name }) => name === centre)?.geometry as { coordinates: number[] } | undefined;
  const circle = (metres: number) => circular(point?.coordinates ?? [0, 0], metres, 96).getCoordinates();
  const shown = section.value === "places" && point !== undefined;
  const preview = () =>
    rings.flatMap(({ share, radius_m }) => {
      const coordinates = circle(radius_m)[0];
      const emphasis = radius_m === radius.value;
      return [
        { geometry: { type: "LineString", coordinates }, dashed: !emphasis, emphasis },
        { geometry: { type: "Point", coordinates: coordinates?.[0] }, label: formatPercent(share) },
      ];
    });
  useOverlay(() => (shown ? preview() : undefined), [advice.data.value, radius.value, shown]);
  const typed = shown && radius.value !== undefined && radius.value > 0 ? radius.value : undefined;
  useOverlay(
    () => (typed ? [{ geometry: { type: "Polygon", coordinates: circle(typed) } }] : undefined),
    [typed, centre],
  );

  function take(metres: number) {
    radius.onChange(metres);
    zoomTo({ type: "Polygon", coordinates: circle(metres) });
  }
  return (
    <div class="stack advice-box">
      <h3>{t("Where past cases were found", "Distanze di ritrovamento nei casi passati")}</h3>
      {rings.length > 0 && (
        <div class="advice-rings">
          {rings.map(({ share, radius_m }) => (
            <Button
              key={share}
              variant={radius_m === radius.value ? "primary" : undefined}
              onClick={() => take(radius_m)}
            >
              {formatPercent(share)} · {formatDistance(radius_m)}
            </Button>
          ))}
        </div>
      )}
      <Loaded resource={advice}>{(profile) => <ProfileFields profile={profile} />}</Loaded>
      <Checkbox
        label={t("Show how far they could have walked", "Mostra fin dove può aver camminato")}
        value={walked}
        onChange={setWalked}
      />
      {walked && shown && <Reach centre={centre} />}
    </div>
  );
}

function Reach({ centre }: { centre: string }) {
  const reach = useResource(() => unwrap(api.GET("/searches/{id}/advice/reach", about(centre))), [centre]);
  const geometry = reach.data.value?.outline;
  useOverlay(() => {
    if (!geometry) return undefined;
    zoomTo(geometry);
    return [{ geometry, colour: "#00796b" }];
  }, [geometry]);
  return <Loaded resource={reach}>{(found) => <p class="muted small">{describe(found, centre)}</p>}</Loaded>;
}

function describe({ missing, hours, cut }: Schemas["AdviceReach"], centre: string): string {
  if (missing === "time") return t(`${centre} needs a past date and time.`, `A ${centre} servono data e ora passate.`);
  if (missing) return t("No elevation model covers this place.", "Nessun modello del terreno copre questo luogo.");
  const time = formatDuration(hours * 3600);
  const bound = t(
    `In green, an upper bound after ${time} for a fit walker who never stops, and crosses rivers and lakes only by bridges. It is no forecast.`,
    `In verde, il limite massimo dopo ${time} per chi è allenato, non si ferma mai e passa fiumi e laghi solo sui ponti. Non è una previsione.`,
  );
  const beyond = t(
    "Where the line is missing, the walker could be beyond the 25 km examined.",
    "Dove la linea manca, potrebbe essere oltre i 25 km esaminati.",
  );
  return cut ? `${bound} ${beyond}` : bound;
}
