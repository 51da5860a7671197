import { PanelLeftClose, PanelLeftOpen } from "lucide-preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { ErrorNotice, IconButton, Loaded, Page } from "../components";
import { useTitle } from "../components/layout";
import { t } from "../lib/i18n";
import { href } from "../lib/router";
import { useShortcuts } from "../lib/shortcuts";
import { baseMap } from "../map/offline";
import { AlarmBanner } from "./live/AlarmBanner";
import { wantsCursor } from "./panels/logbook/log";
import { SidePanel } from "./panels/SidePanel";
import { Replay } from "./replay/Replay";
import { endReplay, replayed } from "./replay/state";
import { SearchMap } from "./SearchMap";
import { board, openSearch } from "./store";

export function SearchScreen({ id }: { id: string }) {
  const [search, setSearch] = useState<ReturnType<typeof openSearch>>();
  useLayoutEffect(() => {
    const opened = openSearch(id);
    void baseMap.refetch(); // Beside the board, so that the map's first frame can ask for its tiles.
    setSearch(opened);
    return () => {
      opened.close();
      endReplay();
    };
  }, [id]);

  if (!search) return null;
  if (board.value && replayed.value)
    return (
      <>
        <AlarmBanner />
        <Replay seq={replayed.value} />
      </>
    );
  if (board.value)
    return <Workspace title={board.value.search.locality} error={search.error.value} onRetry={search.refetch} />;
  return (
    <Page
      title={t("Search", "Ricerca")}
      actions={<a href={href("searches")}>{t("All searches", "Tutte le ricerche")}</a>}
    >
      <Loaded resource={search}>{() => null}</Loaded>
    </Page>
  );
}

function Workspace({ title, error, onRetry }: { title: string; error: unknown; onRetry(): unknown }) {
  const [folded, setFolded] = useState(false);
  const fold = {
    keys: "H",
    label: folded ? t("Show the panel", "Mostra il pannello") : t("Hide the panel", "Nascondi il pannello"),
    run: () => setFolded(!folded),
  };
  useShortcuts([fold]);
  useTitle(title);
  const writing = wantsCursor.value;
  useLayoutEffect(() => {
    if (writing) setFolded(false);
  }, [writing]);
  return (
    <>
      <AlarmBanner />
      <div class="search-screen">
        <aside class="search-panel" hidden={folded} aria-label={title}>
          <SidePanel />
        </aside>
        <div class="search-stage">
          <ErrorNotice error={error} onRetry={onRetry} />
          <SearchMap />
          <div class="map-float panel-fold">
            <IconButton icon={folded ? PanelLeftOpen : PanelLeftClose} label={fold.label} onClick={fold.run} />
          </div>
        </div>
      </div>
    </>
  );
}
