import "./replay.css";
import { Pause, Play, StepBack, StepForward } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { api, unwrap } from "../../api/client";
import { Button, DateTimeField, ErrorNotice, Form, IconButton, Notice } from "../../components";
import { formatDateTime } from "../../lib/format";
import { language, t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import { useShortcuts } from "../../lib/shortcuts";
import { MapView } from "../../map/MapView";
import { useMap } from "../../map/useMap";
import { section } from "../panels/navigation";
import { fitSearch } from "../SearchMap";
import { board, inSearch } from "../store";
import { loadItems, showMoment } from "./pastMap";
import { endReplay, replayed } from "./state";

const STEP_MS = 1200;
const MINUTE_MS = 60_000;

async function loadMoment(seq: number) {
  const params = { ...inSearch().params, query: { before: seq + 1, limit: 1 } };
  const [[entry], items] = await Promise.all([unwrap(api.GET("/searches/{id}/journal", { params })), loadItems(seq)]);
  return { seq, entry, items };
}

function leave(): void {
  section.value = "journal";
  endReplay();
}

/** The map as it stood. It takes the place of the whole workspace, so nothing can be edited. */
export function Replay({ seq }: { seq: number }) {
  const map = useMap();
  const moment = useResource(() => loadMoment(seq), [language.value], seq);
  const shown = moment.data.value;
  const [partial, setPartial] = useState(false);
  useEffect(() => fitSearch(map, false), [map]);
  useEffect(() => {
    setPartial(false);
    return shown && showMoment(map, shown.seq, shown.items, () => setPartial(true));
  }, [map, shown]);
  const back = { keys: "Escape", label: t("Back to the present", "Torna al presente"), run: leave };
  useShortcuts([back]);

  // The banner names the moment that is drawn, which may lag behind the slider.
  const when = formatDateTime(shown?.entry?.at);
  return (
    <div class="search-stage replay">
      <Notice
        tone="warning"
        title={t(`This is the past: the map on ${when}`, `Questo è il passato: la mappa al ${when}`)}
        action={<Button onClick={leave}>{back.label}</Button>}
      >
        {board.value?.search.locality} · {t("Nothing can be changed here.", "Qui non si può modificare nulla.")}
      </Notice>
      <ErrorNotice error={moment.error.value} onRetry={moment.refetch} />
      {partial && (
        <Notice tone="danger" action={<Button onClick={moment.refetch}>{t("Try again", "Riprova")}</Button>}>
          {t("Some tracks and gaps could not be loaded.", "Alcune tracce e lacune non sono state caricate.")}
        </Notice>
      )}
      <div class="search-map">
        <MapView map={map} onFit={() => fitSearch(map, true)} />
      </div>
      <section class="replay-bar" aria-label="Replay">
        <Transport seq={seq} settled={shown?.seq === seq} />
        <p class="replay-entry" aria-live="polite">
          <span class="muted numeric">{shown && `${shown.seq} · ${when} · ${shown.entry?.actor}`}</span>{" "}
          <strong>{shown?.entry?.text}</strong> {shown?.entry?.note?.replace(/^(Da|A): $/gm, "")}
        </p>
        <JumpToTime />
      </section>
    </div>
  );
}

function Transport({ seq, settled }: { seq: number; settled: boolean }) {
  const last = board.value?.seq ?? seq;
  const [playing, setPlaying] = useState(false);
  const go = (to: number) => {
    replayed.value = Math.min(Math.max(to, 1), last);
  };
  useEffect(() => {
    if (!playing || !settled) return;
    const timer = setTimeout(() => (seq < last ? go(seq + 1) : setPlaying(false)), STEP_MS);
    return () => clearTimeout(timer);
  }, [playing, settled, seq]);
  function toggle() {
    if (!playing && seq === last) go(1);
    setPlaying(!playing);
  }
  const controls = [
    { keys: ",", icon: StepBack, label: t("Previous entry", "Voce precedente"), run: () => go(seq - 1) },
    {
      keys: "K",
      icon: playing ? Pause : Play,
      label: playing ? t("Pause", "Pausa") : t("Play", "Riproduci"),
      run: toggle,
    },
    { keys: ".", icon: StepForward, label: t("Next entry", "Voce successiva"), run: () => go(seq + 1) },
  ];
  useShortcuts(controls);
  return (
    <div class="replay-transport">
      {controls.map(({ keys, icon, label, run }) => (
        <IconButton key={keys} icon={icon} label={label} onClick={run} />
      ))}
      <input
        type="range"
        class="grow"
        aria-label={t("Journal entry", "Voce del registro")}
        min={1}
        max={last}
        value={seq}
        onInput={(event) => go(event.currentTarget.valueAsNumber)}
      />
      <span class="numeric">
        {seq} / {last}
      </span>
    </div>
  );
}

function JumpToTime() {
  const [time, setTime] = useState<string>();
  async function jump() {
    // A time typed to the minute takes in all of that minute.
    const at = new Date(Date.parse(time ?? "") + MINUTE_MS - 1).toISOString();
    const params = { ...inSearch().params, query: { at } };
    const { seq } = await unwrap(api.GET("/searches/{id}/moment", { params }));
    if (replayed.peek()) replayed.value = seq;
  }
  return (
    <Form submitLabel={t("Go", "Vai")} onSubmit={jump}>
      <DateTimeField
        label={t("Jump to a time", "Vai a un orario")}
        required
        after={null}
        value={time}
        onChange={setTime}
      />
    </Form>
  );
}
