import { Mountain, Trash2 } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import { type Column, ConfirmDialog, Empty, IconButton, Table } from "../components";
import { formatDateTime, formatNumber } from "../lib/format";
import { t } from "../lib/i18n";
import { baseMap, type Dataset } from "../map/offline";

function contentOf({ kind, cell_m }: Dataset): string {
  const names = {
    osm: t("Roads, paths and names", "Strade, sentieri e nomi"),
    elevation: t("Elevation", "Quote"),
    raster: t("Raster", "Raster"),
    overlay: t("Vector overlay", "Livello vettoriale"),
  };
  return cell_m > 0 ? `${names[kind]} · ${formatNumber(cell_m, cell_m < 10 ? 1 : 0)} m` : names[kind];
}

function boundsOf({ bounds }: Dataset): string {
  const [west, south, east, north] = bounds.map((degrees) => formatNumber(degrees, 2));
  return `${south}–${north} N, ${west}–${east} E`;
}

export function Datasets({ datasets, editable }: { datasets: Dataset[]; editable: boolean }) {
  const [removing, setRemoving] = useState<Dataset>();
  const columns: Column<Dataset>[] = [
    {
      header: t("Name", "Nome"),
      cell: ({ name, credit }) => (
        <>
          <strong>{name}</strong>
          {credit !== name && <div class="muted small">{credit}</div>}
        </>
      ),
    },
    { header: t("Content", "Contenuto"), cell: contentOf },
    { header: t("Extent", "Estensione"), cell: boundsOf },
    { header: t("Imported", "Importato"), cell: ({ imported_at }) => formatDateTime(imported_at) },
  ];
  const removal: Column<Dataset> = {
    header: t("Remove", "Togli"),
    end: true,
    cell: (dataset) => (
      <IconButton
        icon={Trash2}
        label={t(`Remove ${dataset.name}`, `Togli ${dataset.name}`)}
        onClick={() => setRemoving(dataset)}
      />
    ),
  };
  return (
    <>
      <Table
        label={t("Datasets", "Dati importati")}
        columns={editable ? [...columns, removal] : columns}
        rows={datasets}
        rowKey={({ id }) => id}
        empty={
          <Empty icon={Mountain} title={t("No base map yet", "Ancora nessuna cartografia")}>
            {t(
              "An OpenStreetMap extract and an elevation model make a topographic map that needs no internet.",
              "Un estratto OpenStreetMap e un modello del terreno danno una carta topografica che funziona senza internet.",
            )}
          </Empty>
        }
      />
      {removing && <Removal dataset={removing} onClose={() => setRemoving(undefined)} />}
    </>
  );
}

function Removal({ dataset: { id, name }, onClose }: { dataset: Dataset; onClose(): void }) {
  async function remove() {
    await api.DELETE("/basemap/datasets/{id}", { params: { path: { id } } });
    await baseMap.refetch();
  }

  return (
    <ConfirmDialog
      title={t(`Remove ${name}?`, `Togliere ${name}?`)}
      action={t("Remove from the map", "Togli dalla mappa")}
      onConfirm={remove}
      onClose={onClose}
    >
      {t(
        "It leaves every screen's map. To have it back you need the original file.",
        "Sparisce dalla mappa di tutti gli schermi. Per riaverlo serve il file originale.",
      )}
    </ConfirmDialog>
  );
}
