import { History, Pencil } from "lucide-preact";
import { Badge, IconButton } from "../../../components";
import { formatDateTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { startReplay } from "../../replay/state";
import { canEdit } from "../../store";
import { Codes } from "./Codes";
import type { Start } from "./EntryForm";
import { type Entry, isWrittenKind } from "./log";

const LATE_MS = 60_000;

export function EntryRow({ entry, onCorrect }: { entry: Entry; onCorrect(start: Start): void }) {
  const { seq, kind, at, recorded_at, actor, title, from = "", to = "", text = "", notified = "" } = entry;
  const Words = entry.corrected_by ? "s" : "div";
  const late = Math.abs(Date.parse(recorded_at) - Date.parse(at)) > LATE_MS;
  const recorded = formatDateTime(recorded_at);
  return (
    <li data-kind={kind}>
      <div class="log-line">
        <span class="grow muted small numeric">
          {seq} · {formatDateTime(at)} · {actor}
          {late && t(` · written ${recorded}`, ` · annotata il ${recorded}`)}
        </span>
        {canEdit.value && isWrittenKind(kind) && !entry.corrected_by && (
          <IconButton
            size="small"
            icon={Pencil}
            label={t(`Correct no. ${seq}`, `Rettifica il n. ${seq}`)}
            onClick={() => onCorrect({ kind, at, from, to, text, notified, corrects: seq })}
          />
        )}
        <IconButton
          size="small"
          icon={History}
          label={t(`The map at no. ${seq}`, `La mappa al n. ${seq}`)}
          onClick={() => startReplay(seq)}
        />
      </div>
      <Words class="log-words">
        <span class="log-title">{title}</span>
        {(from || to) && ` · ${[from, to && `→ ${to}`].join(" ").trim()}`}
        {text && <blockquote>{text}</blockquote>}
        {entry.erased && <blockquote>{t("Text erased", "Testo cancellato")}</blockquote>}
      </Words>
      {entry.corrected_by && (
        <Badge tone="warning">
          {t(`Corrected by no. ${entry.corrected_by}`, `Rettificata dal n. ${entry.corrected_by}`)}
        </Badge>
      )}
      {kind !== "automatic" && <Codes codes={entry.codes ?? []} />}
    </li>
  );
}
