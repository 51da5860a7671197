import "./logbook.css";
import { ArrowLeftRight, FileDown, History } from "lucide-preact";
import { useState } from "preact/hooks";
import { isStaff } from "../../../account/session";
import { api, apiUrl, unwrap } from "../../../api/client";
import { Button, Checkbox, Dialog, Empty, LinkButton, Loaded, SelectField, useDraft } from "../../../components";
import { language, t } from "../../../lib/i18n";
import { useResource } from "../../../lib/resource";
import { startReplay } from "../../replay/state";
import { board, canEdit, inSearch, searchId } from "../../store";
import { section, useSeqWhileShown } from "../navigation";
import { Checklist } from "./Checklist";
import { EntryForm, type Start } from "./EntryForm";
import { EntryRow } from "./EntryRow";
import { HandOverDialog } from "./HandOver";
import { knownCodes, useDuties } from "./log";

const PAGE = 50;

/** The form stays mounted behind other sections; what asks the server does not. */
export function LogbookPanel() {
  const ticks = useDuties().data.value?.checklist ?? [];
  const [start, setStart] = useState<Start>();
  const [handing, setHanding] = useState(false);
  const close = () => setStart(undefined);
  const corrects = start?.corrects;
  return (
    <div class="stack">
      <h2>{t("Log", "Cronologico")}</h2>
      <div class="log-line">
        {canEdit.value && (
          <Button size="small" icon={ArrowLeftRight} onClick={() => setHanding(true)}>
            {t("Hand-over", "Consegne")}
          </Button>
        )}
        <Button size="small" icon={History} onClick={() => startReplay(board.value?.seq ?? 1)}>
          Replay
        </Button>
        {isStaff() && (
          <LinkButton size="small" icon={FileDown} href={apiUrl(`/searches/${searchId.value}/logbook.pdf`)} download>
            PDF
          </LinkButton>
        )}
      </div>
      {canEdit.value && <EntryForm bodies={ticks} />}
      {section.value === "journal" && (
        <>
          <Checklist ticks={ticks} onTick={(notified) => setStart({ kind: "notice", notified })} />
          <Entries onCorrect={setStart} />
        </>
      )}
      {start && (
        <Dialog
          title={corrects ? t(`Correct no. ${corrects}`, `Rettifica il n. ${corrects}`) : t("Notice", "Avviso")}
          onClose={close}
        >
          <EntryForm bodies={ticks} start={start} onClose={close} />
        </Dialog>
      )}
      {handing && <HandOverDialog onClose={() => setHanding(false)} />}
    </div>
  );
}

function Entries({ onCorrect }: { onCorrect(start: Start): void }) {
  const filter = useDraft({ code: "", written: false, limit: PAGE });
  const { code, written, limit } = filter.values;
  const log = useResource(
    () => unwrap(api.GET("/searches/{id}/logbook", { params: { ...inSearch().params, query: filter.values } })),
    [code, written, language.value],
    `${useSeqWhileShown("journal")} ${limit}`,
  );
  return (
    <>
      <div class="log-fields">
        <SelectField
          label={t("Only about", "Solo su")}
          placeholder={t("Everything", "Tutto")}
          options={[...knownCodes.value.values()].map((value) => ({ value, label: value }))}
          {...filter.bind("code")}
        />
        <Checkbox label={t("Hide automatic", "Nascondi automatiche")} {...filter.bind("written")} />
      </div>
      <Loaded resource={log}>
        {(entries) => (
          <>
            {entries.length === 0 && <Empty title={t("No entries", "Nessuna voce")} />}
            <ol class="plain-list journal" aria-label={t("Entries", "Voci")}>
              {entries.map((entry) => (
                <EntryRow key={entry.seq} entry={entry} onCorrect={onCorrect} />
              ))}
            </ol>
            {entries.length >= limit && (
              <Button onClick={() => filter.set({ limit: limit * 2 })}>{t("Older", "Precedenti")}</Button>
            )}
          </>
        )}
      </Loaded>
    </>
  );
}
