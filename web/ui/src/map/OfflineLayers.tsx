import { MapPlus } from "lucide-preact";
import type OlMap from "ol/Map";
import { unByKey } from "ol/Observable";
import { Fragment } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Checkbox } from "../components";
import { t } from "../lib/i18n";
import { href } from "../lib/router";
import { onlineMap } from "./baseMaps";
import { covers, datasets, datasetsOf, type OfflineLayer, offlineLayers, showLayer } from "./offline";

/** As the server's renderer tints them. */
const slopeClasses = () => [
  { label: "20–30°", colour: "#e9a0e050" },
  { label: "30–40°", colour: "#d45cc869" },
  { label: "40–50°", colour: "#a8209c82" },
  { label: "> 50°", colour: "#62005c8c" },
  { label: t("n/a", "ignota"), colour: "#8080806e" },
];

function nameOf({ id, sources }: OfflineLayer): string | undefined {
  if (id === "topo") return t("Topographic map", "Carta topografica");
  return id === "slope" ? t("Slope", "Pendenza") : sources[0]?.name;
}

/** The switches of the server's own layers. */
export function OfflineLayers() {
  return (
    <>
      {offlineLayers.value.map((layer) => (
        <Fragment key={layer.id}>
          <Checkbox label={nameOf(layer)} value={layer.shown} onChange={(shown) => showLayer(layer.id, shown)} />
          {layer.id === "slope" && layer.shown && <SlopeLegend />}
        </Fragment>
      ))}
    </>
  );
}

function SlopeLegend() {
  return (
    <div class="slope-legend small muted">
      <ul aria-label={t("Slope classes", "Classi di pendenza")}>
        {slopeClasses().map(({ label, colour }) => (
          <li key={label}>
            <span style={{ backgroundImage: `linear-gradient(${colour}, ${colour})` }} />
            {label}
          </li>
        ))}
      </ul>
      {t(
        "A drop narrower than the elevation model's cell does not show.",
        "Un salto più stretto della cella del modello non si vede.",
      )}
    </div>
  );
}

/** Says why the ground in view is blank, and leads to the remedy. */
export function NoMapHint({ map }: { map: OlMap }) {
  const [centre, setCentre] = useState<number[]>();
  useEffect(() => {
    const follow = () => setCentre(map.getView().getCenter());
    const key = map.on("moveend", follow);
    follow();
    return () => unByKey(key);
  }, [map]);
  if (!centre || !datasets.value || onlineMap.value) return null;
  if (covers(datasetsOf("osm", "elevation", "raster"), centre)) return null;
  return (
    <a class="map-float map-missing" href={href("basemap")}>
      <MapPlus aria-hidden />
      {t("No base map here: import one", "Qui manca la cartografia: importala")}
    </a>
  );
}
