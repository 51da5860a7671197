import { useState } from "preact/hooks";
import { api, unwrap } from "../../api/client";
import { Button, Loaded } from "../../components";
import { formatDateTime } from "../../lib/format";
import { language, t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import { board, inSearch } from "../store";

const PAGE = 50;

export function JournalPanel() {
  // Each page begins before an entry's number; 0 is the live end of the journal.
  const [pages, setPages] = useState([0]);
  const before = pages.at(-1) ?? 0;
  const journal = useResource(
    () =>
      unwrap(api.GET("/searches/{id}/journal", { params: { ...inSearch().params, query: { before, limit: PAGE } } })),
    [before, language.value],
    before || board.value?.seq,
  );
  const oldest = journal.data.value?.at(-1)?.seq ?? 1;
  return (
    <div class="stack">
      <header class="row">
        <h2 class="grow">{t("Journal", "Registro")}</h2>
        <Button size="small" disabled={before === 0} onClick={() => setPages(pages.slice(0, -1))}>
          {t("Newer", "Più recenti")}
        </Button>
        <Button size="small" disabled={oldest <= 1} onClick={() => setPages([...pages, oldest])}>
          {t("Older", "Precedenti")}
        </Button>
      </header>
      <Loaded resource={journal}>
        {(entries) => (
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll a list without controls.
          <ol class="plain-list journal" tabIndex={0} aria-label={t("Entries", "Voci")}>
            {entries.map(({ seq, at, actor, text, note, erased }) => (
              <li key={seq}>
                <div class="muted small numeric">
                  {seq} · {formatDateTime(at)} · {actor}
                </div>
                {text}
                {note && <blockquote>{note}</blockquote>}
                {erased && <blockquote>{t("Note erased", "Nota cancellata")}</blockquote>}
              </li>
            ))}
          </ol>
        )}
      </Loaded>
    </div>
  );
}
