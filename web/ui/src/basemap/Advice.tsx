import { Facts, Section } from "../components";
import { t } from "../lib/i18n";

export function Advice() {
  const sources: [string, string][] = [
    [
      t("Roads, paths and names", "Strade, sentieri e nomi"),
      t(
        "An OpenStreetMap extract (.osm.pbf) of your province or region, from Wikimedia Italia's extracts or Geofabrik.",
        "Un estratto OpenStreetMap (.osm.pbf) della provincia o della regione, dagli estratti di Wikimedia Italia o da Geofabrik.",
      ),
    ],
    [
      t("Elevation", "Quote"),
      t(
        "A terrain model (GeoTIFF, ASC, HGT): the regional geoportal's DTM, INGV's TINITALY, Copernicus or SRTM. It gives contours, relief and slope.",
        "Un modello del terreno (GeoTIFF, ASC, HGT): il DTM del geoportale regionale, TINITALY dell'INGV, Copernicus o SRTM. Dà curve di livello, rilievo e pendenza.",
      ),
    ],
    [
      t("CTR sheets and orthophotos", "CTR e ortofoto"),
      t(
        "GeoTIFF, MBTiles or PMTiles, from the regional geoportal. Each becomes a switch under Layers.",
        "GeoTIFF, MBTiles o PMTiles, dal geoportale regionale. Ognuno si accende da Livelli.",
      ),
    ],
    [
      t("Vector overlays", "Livelli vettoriali"),
      t(
        "Shapefile, GeoPackage or GeoJSON: ISTAT boundaries, a club's trail network, your command's own data.",
        "Shapefile, GeoPackage o GeoJSON: i confini ISTAT, la rete sentieri di un club alpino, i dati del comando.",
      ),
    ],
  ];
  return (
    <Section title={t("Where to get the data", "Dove trovare i dati")}>
      <div class="card stack">
        <p>
          {t(
            "Download and import before you leave, while you have internet. Mind each source's licence.",
            "Scarica e importa prima di partire, finché c'è internet. Rispetta la licenza di ogni fonte.",
          )}
        </p>
        <Facts items={sources} />
      </div>
    </Section>
  );
}
