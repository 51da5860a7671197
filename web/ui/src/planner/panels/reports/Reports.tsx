import "./reports.css";
import { isStaff } from "../../../account/session";
import { api, apiUrl, type Schemas, unwrap } from "../../../api/client";
import { Badge, Button, ErrorNotice, Section } from "../../../components";
import { formatDateTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { useResource } from "../../../lib/resource";
import { canEdit, inSearch, searchId, useOverlay, zoomTo } from "../../store";
import { versionIgnoring } from "../../versions";
import { change } from "../editing";
import { ShowOnMap } from "../parts";

type Report = Schemas["TeampageReport"];

/** The finds that teams sent from their pages. */
export function Reports() {
  const { data, error } = useResource(
    async () => (isStaff() ? unwrap(api.GET("/searches/{id}/team-reports", inSearch())) : []),
    [searchId.value],
    versionIgnoring("log.", "track.", "roster."),
  );
  const reports = data.value ?? [];
  useOverlay(
    () =>
      reports
        .filter(({ place, became }) => place && !became)
        .map(({ id, place }) => ({ geometry: place, label: t(`Report ${id}`, `Segnalazione ${id}`) })),
    [data.value],
  );
  if (reports.length === 0) return <ErrorNotice error={error.value} />;
  return (
    <Section title={t("Finds reported", "Segnalazioni")}>
      {reports.map((report) => (
        <ReportCard key={report.id} report={report} />
      ))}
    </Section>
  );
}

function placeOf({ place, accuracy_m }: Report): string {
  if (!place) return t("No position", "Nessuna posizione");
  const [lon, lat] = place.coordinates as number[];
  const how = accuracy_m === undefined ? t("(chosen on the map)", "(scelta sulla mappa)") : `± ${accuracy_m} m`;
  return `${lat?.toFixed(5)}, ${lon?.toFixed(5)} ${how}`;
}

function ReportCard({ report }: { report: Report }) {
  const { id, place, became } = report;
  const photo = apiUrl(`/searches/${searchId.value}/team-reports/${id}/photo`);
  const promote = (to: "UPN" | "MISSION") =>
    change(api.POST("/searches/{id}/team-reports/{report}/promote", { ...inSearch({ report: id }), body: { to } }));
  return (
    <article class="card stack">
      <header class="row">
        <strong class="grow">{`${id} · ${report.team} · ${report.mission}`}</strong>
        {became && <Badge tone="success">{became}</Badge>}
        {place && <ShowOnMap onClick={() => zoomTo(place)} />}
      </header>
      {report.text && <p>{report.text}</p>}
      {report.photo && (
        <a href={photo} target="_blank" rel="noreferrer">
          {report.screen_copy ? (
            <img class="report-photo" src={photo} alt={t("The team's photo", "Foto della squadra")} />
          ) : (
            t("Download the photo", "Scarica la foto")
          )}
        </a>
      )}
      <p class="muted small">
        {placeOf(report)}
        <br />
        {`${t("Written", "Scritta")} ${formatDateTime(report.written_at)} · ${t("received", "ricevuta")} ${formatDateTime(report.received_at)}`}
      </p>
      {canEdit.value && place && !became && (
        <div class="row row-wrap">
          <Button onClick={() => promote("UPN")}>{t("Make a UPN", "Crea UPN")}</Button>
          <Button onClick={() => promote("MISSION")}>{t("Make a point mission", "Crea mission puntuale")}</Button>
        </div>
      )}
    </article>
  );
}
