import type { Schemas } from "../../../api/client";
import { CopyField, Dialog, Facts } from "../../../components";
import { t } from "../../../lib/i18n";
import { Unreachable } from "../../Unreachable";

type Addresses = Pick<Schemas["Share"], "wms" | "features" | "tiles" | "tilejson" | "geojson">;

/** A share link's addresses, and where each program takes them. */
export function ConnectGis({ share, onClose }: { share: Addresses; onClose(): void }) {
  const steps: [string, string][] = [
    [
      "QGIS",
      t(
        "Layer › Add Layer › WMS/WMTS, or WFS / OGC API - Features › New: paste the address.",
        "Layer › Aggiungi layer › WMS/WMTS, oppure WFS / OGC API - Features › Nuovo: incolla l'indirizzo.",
      ),
    ],
    [
      "ArcGIS Pro",
      t(
        "Insert › Connections › Server › New WMS Server, or New OGC API Server: paste the address.",
        "Inserisci › Connessioni › Server › Nuovo server WMS, oppure Nuovo server OGC API: incolla l'indirizzo.",
      ),
    ],
    [
      "Global Mapper",
      t(
        "Connect to Online Data › Add New Source › WMS: paste the WMS address.",
        "Connect to Online Data › Add New Source › WMS: incolla l'indirizzo WMS.",
      ),
    ],
  ];
  return (
    <Dialog wide title={t("Connect a GIS", "Collega un GIS")} onClose={onClose}>
      <div class="stack">
        <Unreachable url={share.geojson} />
        <CopyField
          label={t("WMS: the map in the procedure's colours", "WMS: la mappa con i colori della procedura")}
          value={share.wms}
        />
        <CopyField
          label={t("OGC API Features: shapes and attributes", "OGC API Features: geometrie e attributi")}
          value={share.features}
        />
        <CopyField label={t("Vector tiles", "Tile vettoriali")} value={share.tiles} />
        <CopyField label="TileJSON" value={share.tilejson} />
        <CopyField label={t("GeoJSON: everything in one file", "GeoJSON: tutto in un file")} value={share.geojson} />
        <Facts items={steps} />
      </div>
    </Dialog>
  );
}
