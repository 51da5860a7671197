import { Route, Upload } from "lucide-preact";
import { Badge, Button, Empty } from "../../../components";
import { formatDate, formatDistance, formatTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { board, canEdit, select, selection, type Track } from "../../store";
import { chooseFiles } from "./chooseFiles";
import { TrackDetail } from "./TrackDetail";

function groupOf({ withdrawn, team, start }: Track): string {
  if (withdrawn) return t("Withdrawn", "Ritirate");
  if (!team) return t("To attach", "Da assegnare");
  return start ? formatDate(start) : t("Without times", "Senza orari");
}

function rank({ withdrawn, team, start }: Track): number {
  if (withdrawn) return 3;
  if (!team) return 0;
  return start ? 2 : 1;
}

/** What waits for the operator comes first, then the days, the latest first. */
function grouped(tracks: Track[]): [string, Track[]][] {
  const began = (track: Track) => Date.parse(track.start ?? track.received_at);
  const sorted = tracks.toSorted((a, b) => rank(a) - rank(b) || began(b) - began(a));
  const groups = new Map<string, Track[]>();
  for (const track of sorted) groups.set(groupOf(track), [...(groups.get(groupOf(track)) ?? []), track]);
  return [...groups];
}

export function TracksPanel() {
  const tracks = board.value?.tracks ?? [];
  const chosen = selection.value?.kind === "track" && tracks.find(({ name }) => name === selection.value?.name);
  if (chosen) return <TrackDetail key={chosen.id} id={chosen.id} />;
  return (
    <div class="stack">
      <header class="row">
        <h2 class="grow">{t("Tracks", "Tracce")}</h2>
        {canEdit.value && (
          <Button icon={Upload} onClick={() => chooseFiles()}>
            {t("Add tracks", "Carica tracce")}
          </Button>
        )}
      </header>
      {canEdit.value && (
        <p class="muted small">
          {t("Or drop the files anywhere on the screen.", "Oppure trascina i file ovunque sullo schermo.")}
        </p>
      )}
      {tracks.length === 0 && <Empty icon={Route} title={t("No tracks yet", "Ancora nessuna traccia")} />}
      {grouped(tracks).map(([title, members]) => (
        <section key={title} class="stack stack-tight" aria-label={title}>
          <h3>{title}</h3>
          <ul class="plain-list pick-list">
            {members.map((track) => (
              <TrackRow key={track.id} track={track} />
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}

function TrackRow({ track }: { track: Track }) {
  const { name, start, end, day_m, night_m } = track;
  const facts = [
    start && `${formatTime(start)} – ${formatTime(end)}`,
    day_m > 0 && t(`${formatDistance(day_m)} by day`, `${formatDistance(day_m)} di giorno`),
    night_m > 0 && t(`${formatDistance(night_m)} by night`, `${formatDistance(night_m)} di notte`),
    !track.team && track.filename,
  ];
  return (
    <li>
      <button type="button" class="pick" onClick={() => select({ kind: "track", name })}>
        <span class="grow">
          <strong>{name}</strong>
          <span class="pick-note muted small">{facts.filter(Boolean).join(" · ")}</span>
        </span>
        <TrackFlag track={track} />
      </button>
    </li>
  );
}

function TrackFlag({ track }: { track: Track }) {
  if (track.withdrawn) return null;
  if (!track.team) return <Badge tone="warning">{t("No team", "Senza squadra")}</Badge>;
  if (track.day_m + track.night_m === 0) return <Badge tone="warning">{t("Does not count", "Non conta")}</Badge>;
  return track.mission ? null : <Badge>{t("No mission", "Senza mission")}</Badge>;
}
