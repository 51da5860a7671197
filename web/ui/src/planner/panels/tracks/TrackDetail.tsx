import { Download, Trash2, Undo2 } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { isStaff } from "../../../account/session";
import { api, apiUrl, type Schemas, unwrap } from "../../../api/client";
import { Button, Facts, Form, LinkButton, Loaded, Notice, NumberField } from "../../../components";
import { formatDateTime, formatDistance, formatNumber } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { useResource } from "../../../lib/resource";
import { board, canEdit, inSearch, searchId, type Track, useOverlay, zoomTo } from "../../store";
import { DetailHeader, ShowOnMap } from "../parts";
import { attach, correct, declareWalked, ownerOf, setWithdrawn } from "./changes";
import { DroppedList } from "./DroppedList";
import { COLOURS, formatPeriod, LineKey } from "./look";
import { OwnerFields } from "./OwnerFields";
import { TimeSlider } from "./TimeSlider";

type Detail = Schemas["RecordingDetail"];

export function TrackDetail({ id }: { id: number }) {
  const load = () => unwrap(api.GET("/searches/{id}/tracks/{track}", inSearch({ track: id })));
  const detail = useResource(load, [id], board.value?.seq);
  // The board's copy is the newer one just after a change, and carries the version for the next.
  const track = board.value?.tracks.find((track) => track.id === id);
  const loaded = detail.data.value;
  const frame = () => loaded && zoomTo(loaded.day, loaded.night, ...loaded.dropped.map(({ geometry }) => geometry));
  useEffect(() => void frame(), [loaded === undefined]);
  if (!track) return null;
  return (
    <section class="stack" aria-label={track.name}>
      <DetailHeader title={track.name}>
        <ShowOnMap onClick={frame} />
      </DetailHeader>
      <Standing track={track} />
      <Loaded resource={detail}>{(loaded) => <Body track={track} detail={loaded} />}</Loaded>
      <FileActions track={track} />
    </section>
  );
}

function Standing({ track }: { track: Track }) {
  if (track.withdrawn) return <Notice>{t("Withdrawn: it counts for nothing.", "Ritirata: non conta.")}</Notice>;
  if (track.exported)
    return (
      <Notice tone="warning">
        {t(
          "A mission exported from Battuta, not a walk: it never counts.",
          "È una mission esportata da Battuta, non un cammino: non conta mai.",
        )}
      </Notice>
    );
  if (track.start) return null;
  const walked = track.corrections.walked_by_day;
  const action = canEdit.value && (
    <Button size="small" onClick={() => declareWalked(track, !walked)}>
      {walked ? t("Take back", "Togli la conferma") : t("Walked by day", "Percorsa di giorno")}
    </Button>
  );
  return (
    <Notice tone={walked ? "info" : "warning"} action={action}>
      {walked
        ? t("No times: it counts on the operator's word.", "Senza orari: conta su dichiarazione dell'operatore.")
        : t("It has no times, and may be a mere plan.", "Non ha orari: potrebbe essere solo un piano.")}
    </Notice>
  );
}

function sortieTimes({ left_at, back_at }: Track): string | undefined {
  if (!left_at) return undefined;
  return back_at ? formatPeriod(left_at, back_at) : `${formatDateTime(left_at)} – ${t("still out", "ancora fuori")}`;
}

function Body({ track, detail }: { track: Track; detail: Detail }) {
  const editable = canEdit.value && !track.withdrawn;
  const counted = [
    { geometry: detail.day, colour: COLOURS.day, label: t("By day", "Di giorno"), metres: track.day_m },
    { geometry: detail.night, colour: COLOURS.night, label: t("By night", "Di notte"), metres: track.night_m },
  ];
  useOverlay(
    () => counted.flatMap(({ geometry, colour }) => (geometry ? { geometry, colour, emphasis: true } : [])),
    [detail],
  );
  const droppedM = detail.dropped.reduce((sum, { restored, length_m }) => sum + (restored ? 0 : length_m), 0);
  const dropped = { colour: COLOURS.dropped, label: t("Dropped", "Scartato"), metres: droppedM };
  const owner = <Attachment key={`${track.mission} ${track.team} ${track.gps}`} track={track} />;
  return (
    <>
      {editable && !track.team && owner}
      <dl class="figures">
        {[...counted, dropped].map(({ colour, label, metres }) => (
          <div key={label}>
            <dt>
              <LineKey colour={colour} dashed={colour === COLOURS.dropped} /> {label}
            </dt>
            <dd>{formatDistance(metres)}</dd>
          </div>
        ))}
      </dl>
      <Facts
        items={[
          [t("Recorded", "Registrata"), track.start && formatPeriod(track.start, track.end)],
          [t("Sortie", "Uscita"), sortieTimes(track)],
          [t("Width", "Larghezza"), formatDistance(detail.sweep_width_m)],
          ["File", `${track.filename ?? track.source_name} · ${formatNumber(track.points)} ${t("fixes", "punti")}`],
        ]}
      />
      <DroppedList track={track} stretches={detail.dropped} editable={editable} />
      {detail.timeline.length > 1 && <TimeSlider track={track} detail={detail} editable={editable} />}
      {editable && <Width key={track.corrections.sweep_width_m} track={track} />}
      {editable && track.team && owner}
    </>
  );
}

function Width({ track }: { track: Track }) {
  const [width, setWidth] = useState(track.corrections.sweep_width_m);
  const save = () => correct(track, { sweep_width_m: width }, t("sweep width changed", "larghezza cambiata"));
  return (
    <details class="fold">
      <summary>{t("Its own sweep width", "Larghezza di battuta propria")}</summary>
      <Form
        submitLabel={t("Save the width", "Salva la larghezza")}
        onSubmit={save}
        disabled={width === track.corrections.sweep_width_m}
      >
        <NumberField
          label={t("Width", "Larghezza")}
          hint={t("Leave it empty to use the sortie's.", "Lascia vuoto per usare quella dell'uscita.")}
          unit="m"
          value={width}
          onChange={setWidth}
        />
      </Form>
    </details>
  );
}

function Attachment({ track }: { track: Track }) {
  const [owner, setOwner] = useState(ownerOf(track));
  return (
    <details class="fold" open={!track.team}>
      <summary>{t("Whose track it is", "Di chi è la traccia")}</summary>
      <Form submitLabel={t("Attach", "Assegna la traccia")} onSubmit={() => attach(track, owner)}>
        <OwnerFields value={owner} onChange={setOwner} />
      </Form>
    </details>
  );
}

function FileActions({ track }: { track: Track }) {
  return (
    <div class="row row-wrap">
      {track.sha256 && isStaff() && (
        <LinkButton
          size="small"
          icon={Download}
          download
          href={apiUrl(`/searches/${searchId.value}/tracks/${track.id}/original`)}
        >
          {t("Download the original", "Scarica l'originale")}
        </LinkButton>
      )}
      {canEdit.value && (
        <Button
          size="small"
          icon={track.withdrawn ? Undo2 : Trash2}
          onClick={() => setWithdrawn(track, !track.withdrawn)}
        >
          {track.withdrawn
            ? t("Restore the track", "Ripristina la traccia")
            : t("Withdraw the track", "Ritira la traccia")}
        </Button>
      )}
    </div>
  );
}
