import "./statistics.css";
import { Download } from "lucide-preact";
import { useState } from "preact/hooks";
import { api, apiUrl, type Schemas, unwrap } from "../api/client";
import { Checkbox, type Column, LinkButton, Loaded, Page, Section, Table } from "../components";
import { formatDate, formatHectares, formatNumber } from "../lib/format";
import { t } from "../lib/i18n";
import { useResource } from "../lib/resource";
import { href } from "../lib/router";

type Row = Schemas["StatisticsRow"];

const figure = (value: number | undefined, unit: string) =>
  value === undefined ? "–" : `${formatNumber(value, 1)}\u00a0${unit}`;

function median(values: (number | undefined)[], unit: string): string {
  const known = values.filter((value) => value !== undefined).sort((a, b) => a - b);
  if (known.length === 0) return "–";
  const middle = (known.length - 1) / 2;
  return `${figure(((known[Math.floor(middle)] ?? 0) + (known[Math.ceil(middle)] ?? 0)) / 2, unit)} (n = ${known.length})`;
}

function columns(): Column<Row>[] {
  const teams = (row: Row) =>
    Object.entries(row.teams)
      .map(([type, count]) => `${count} ${type}`)
      .join(", ");
  return [
    {
      header: t("Started", "Inizio"),
      cell: (row) => <a href={href("searches", row.search)}>{formatDate(row.started_at)}</a>,
    },
    { header: t("Category", "Categoria"), cell: (row) => row.category.label || "–" },
    { header: t("Age", "Età"), cell: (row) => row.age_band || "–" },
    { header: t("Outcome", "Esito"), cell: (row) => row.outcome.label || "–" },
    {
      header: t("Teams", "Squadre"),
      cell: (row) => (row.control_room ? t("Control room", "Sala operativa") : teams(row) || "–"),
    },
    { header: t("Duration", "Durata"), end: true, cell: (row) => figure(row.duration_h, "h") },
    { header: t("From the PUA", "Dal PUA"), end: true, cell: (row) => figure(row.distance_km, "km") },
    { header: "BATTUTA", end: true, cell: (row) => formatHectares(row.battuta_ha) },
  ];
}

export function Statistics() {
  const [exercises, setExercises] = useState(false);
  const list = useResource(() => unwrap(api.GET("/statistics", { params: { query: { exercises } } })), [exercises]);
  const actions = (
    <>
      <Checkbox label={t("Exercises only", "Solo esercitazioni")} value={exercises} onChange={setExercises} />
      <LinkButton icon={Download} href={apiUrl(`/statistics.csv?exercises=${exercises}`)} download>
        CSV
      </LinkButton>
      <LinkButton href={href("searches")}>{t("All searches", "Tutte le ricerche")}</LinkButton>
    </>
  );
  return (
    <Page title={t("Statistics", "Statistiche")} actions={actions}>
      <Loaded resource={list}>
        {(rows) =>
          rows.length > 0 ? (
            <Dashboard rows={rows} />
          ) : (
            <p class="muted">{t("Nothing to count yet.", "Ancora nulla da contare.")}</p>
          )
        }
      </Loaded>
    </Page>
  );
}

function Dashboard({ rows }: { rows: Row[] }) {
  const headlines = [
    [t("Searches", "Ricerche"), rows.length],
    [t("Solved from the control room", "Risolte dalla sala operativa"), rows.filter((row) => row.control_room).length],
    [
      t("Median time to the find", "Tempo mediano al ritrovamento"),
      median(
        rows.map((row) => row.to_find_h),
        "h",
      ),
    ],
    [
      t("Median distance from the PUA", "Distanza mediana dal PUA"),
      median(
        rows.map((row) => row.distance_km),
        "km",
      ),
    ],
  ];
  return (
    <>
      <dl class="columns headlines">
        {headlines.map(([label, value]) => (
          <div key={label} class="card">
            <dt class="muted small">{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <div class="columns">
        <Tally title={t("By category", "Per categoria")} labels={rows.map((row) => row.category.label)} />
        <Tally title={t("By outcome", "Per esito")} labels={rows.map((row) => row.outcome.label)} />
        <Tally title={t("Found by", "Ritrovate da")} labels={rows.map((row) => row.found_by.label)} />
      </div>
      <Table label={t("Searches", "Ricerche")} columns={columns()} rows={rows} rowKey={(row) => row.search} />
    </>
  );
}

function Tally({ title, labels }: { title: string; labels: string[] }) {
  const counts = [...new Set(labels)].map((label) => ({
    label,
    count: labels.filter((other) => other === label).length,
  }));
  return (
    <div class="card">
      <Section title={title}>
        {counts
          .sort((a, b) => b.count - a.count)
          .map(({ label, count }) => (
            <div key={label}>
              <div class="row">
                <span class="grow">{label || t("Not given", "Non indicato")}</span>
                <strong>{count}</strong>
              </div>
              <div class="tally-bar" style={{ width: `${(100 * count) / labels.length}%` }} />
            </div>
          ))}
      </Section>
    </div>
  );
}
