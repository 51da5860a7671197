import { X } from "lucide-preact";
import { createPortal } from "preact";
import { useEffect } from "preact/hooks";
import { Button, FileDrop, IconButton } from "../../../components";
import { useAction } from "../../../lib/action";
import { t } from "../../../lib/i18n";
import { toast } from "../../../lib/toast";
import { canEdit, searchId } from "../../store";
import { ArrivalCard } from "./ArrivalCard";
import { arrivals, confirmAll, isReady, receive } from "./arrivals";

function discardAll(): void {
  arrivals.value = [];
}

/** Takes files dropped anywhere on the screen, and shows them over the side panel until they are confirmed. */
export function TrackDrop() {
  useEffect(() => discardAll, [searchId.value]);
  const readOnly = t("This search is read-only for you", "Per te questa ricerca è in sola lettura");
  // Even a viewer's drop is taken: left to the browser, it would open the file in place of the map.
  return createPortal(
    <>
      <FileDrop
        anywhere
        label={canEdit.value ? t("Drop the files here", "Rilascia qui i file") : readOnly}
        hint="GPX, KML, KMZ, TCX, FIT, ZIP, GeoJSON"
        onFiles={(files) => (canEdit.value ? receive(files) : toast(readOnly, { tone: "danger" }))}
      />
      {canEdit.value && arrivals.value.length > 0 && <Tray />}
    </>,
    document.body,
  );
}

function Tray() {
  const confirm = useAction(confirmAll);
  const title = t("Incoming files", "File in arrivo");
  const ready = arrivals.value.filter(isReady).length;
  const reading = arrivals.value.some(({ progress }) => progress !== undefined);

  function submit(event: Event) {
    event.preventDefault();
    void confirm.run();
  }
  return (
    <form class="arrivals" aria-label={title} onSubmit={submit}>
      <header class="row">
        <h2 class="grow">{title}</h2>
        <IconButton icon={X} label={t("Close", "Chiudi")} disabled={confirm.busy} onClick={discardAll} />
      </header>
      <div class="arrivals-list stack">
        {arrivals.value.map((arrival) => (
          <ArrivalCard key={arrival.key} arrival={arrival} locked={confirm.busy} />
        ))}
      </div>
      <footer class="row">
        <span class="grow muted small">
          {t("Nothing is saved until you confirm.", "Nulla è salvato finché non confermi.")}
        </span>
        <Button
          type="submit"
          variant="primary"
          busy={confirm.busy}
          disabled={!confirm.busy && (ready === 0 || reading)}
        >
          {ready > 1 ? t(`Confirm ${ready} files`, `Conferma ${ready} file`) : t("Confirm", "Conferma")}
        </Button>
      </footer>
    </form>
  );
}
