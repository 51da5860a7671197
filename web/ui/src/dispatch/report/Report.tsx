import "./report.css";
import { Download } from "lucide-preact";
import { useState } from "preact/hooks";
import { api, unwrap } from "../../api/client";
import { download } from "../../api/download";
import { Button, type Column, DateTimeField, Empty, Loaded, Page, SelectField, Table } from "../../components";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import { CodeBadge } from "../codes";
import { clockAheadMs, room } from "../store";
import { Chart, minutes, type Row } from "./Chart";

const DAY_MS = 86_400_000;

/** `days` is empty once the user has typed a time. */
function lastDays(days: string): { days: string; from?: string; to?: string } {
  const now = Date.now() + clockAheadMs.peek();
  return { days, from: new Date(now - Number(days) * DAY_MS).toISOString(), to: new Date(now).toISOString() };
}

export function Report() {
  const [period, setPeriod] = useState(() => lastDays("30"));
  const { days, from, to } = period;
  const path = `/dispatch/rooms/${encodeURIComponent(room.value)}/response-times.csv`;
  const actions = from && to && room.value && (
    <Button icon={Download} onClick={() => download(`${path}?${new URLSearchParams({ from, to })}`)}>
      {t("Download CSV", "Scarica CSV")}
    </Button>
  );
  const options = [
    { value: "1", label: t("Last 24 hours", "Ultime 24 ore") },
    ...["7", "30", "365"].map((n) => ({ value: n, label: t(`Last ${n} days`, `Ultimi ${n} giorni`) })),
    { value: "", label: t("Other", "Altro") },
  ];
  return (
    <Page title={t("Response times", "Tempi di risposta")} actions={actions}>
      <div class="columns">
        <SelectField
          label={t("Period", "Periodo")}
          options={options}
          value={days}
          onChange={(days) => setPeriod(days ? lastDays(days) : { ...period, days })}
        />
        <DateTimeField label={t("From", "Dal")} value={from} onChange={(from) => setPeriod({ days: "", from, to })} />
        <DateTimeField label={t("To", "Al")} value={to} onChange={(to) => setPeriod({ days: "", from, to })} />
      </div>
      {from && to && room.value && <Figures room={room.value} from={from} to={to} />}
      <p class="muted small">
        {t(
          "From the call to the first vehicle's arrival (state 2). Left out, and counted apart: arrivals whose time is still blue, and those missing or timed before the call. Calls with no vehicle, and those from an exercise, are not counted. With few cases the 90th percentile says little.",
          "Dalla chiamata all'arrivo del primo mezzo (stato 2). Sono esclusi, e contati a parte, gli arrivi con orario ancora blu e quelli mancanti o anteriori alla chiamata. Le chiamate senza mezzo e quelle di esercitazione non sono contate. Con pochi casi il 90° percentile dice poco.",
        )}
      </p>
    </Page>
  );
}

function Figures({ room, from, to }: { room: string; from: string; to: string }) {
  const params = { path: { room }, query: { from, to } };
  const report = useResource(
    () => unwrap(api.GET("/dispatch/rooms/{room}/response-times", { params })),
    [room, from, to],
  );
  const columns: Column<Row>[] = [
    { header: t("Code", "Codice"), cell: ({ code }) => <CodeBadge code={code} /> },
    { header: t("Cases", "Casi"), end: true, cell: ({ cases }) => cases },
    { header: t("Median", "Mediana"), end: true, cell: ({ median_s }) => minutes(median_s) },
    { header: t("90th percentile", "90° percentile"), end: true, cell: ({ p90_s }) => minutes(p90_s) },
    { header: t("Left out: blue", "Esclusi: blu"), end: true, cell: ({ provisional }) => provisional },
    { header: t("Left out: missing", "Esclusi: mancanti"), end: true, cell: ({ missing }) => missing },
  ];
  return (
    <Loaded resource={report}>
      {({ rows }) => (
        <>
          {rows.some(({ cases }) => cases > 0) ? (
            <div class="card">
              <Chart rows={rows} />
            </div>
          ) : (
            <Empty title={t("No arrival was timed in this period", "Nessun arrivo misurato in questo periodo")} />
          )}
          <Table label={t("By code", "Per codice")} columns={columns} rows={rows} rowKey={({ code }) => code} />
        </>
      )}
    </Loaded>
  );
}
