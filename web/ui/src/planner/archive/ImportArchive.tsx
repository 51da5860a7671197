import { ArchiveRestore } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Schemas } from "../../api/client";
import { upload } from "../../api/upload";
import { Button, CopyField, Dialog, ErrorNotice, FileDrop, LinkButton, Meter, Notice } from "../../components";
import { useAction } from "../../lib/action";
import { t } from "../../lib/i18n";
import { href } from "../../lib/router";

type Imported = Schemas["ArchiveImported"];

export function ImportArchive() {
  const [open, setOpen] = useState(false);
  const title = t("Import an archive", "Importa archivio");
  return (
    <>
      <Button icon={ArchiveRestore} onClick={() => setOpen(true)}>
        {title}
      </Button>
      {open && (
        <Dialog title={title} onClose={() => setOpen(false)}>
          <Importing />
        </Dialog>
      )}
    </>
  );
}

function Importing() {
  const [sent, setSent] = useState(0);
  const [imported, setImported] = useState<Imported>();
  const send = useAction(async ([file]: File[]) => {
    setImported(await upload<Imported>("/searches/import", { file }, setSent));
  });
  if (imported) return <Result {...imported} />;
  if (send.busy) return <Meter label={t("Sending and checking", "Invio e verifica")} value={sent} />;
  return (
    <div class="stack">
      <ErrorNotice error={send.error} />
      <FileDrop
        label={t("Drop the search's zip here, or choose it", "Trascina qui lo zip della ricerca, o sceglilo")}
        hint="aaaammgg_LOCALITA_RICERCA.zip"
        accept=".zip"
        multiple={false}
        onFiles={send.run}
      />
    </div>
  );
}

function Result({ id, locality, result, journal_seq, journal_hash }: Imported) {
  const outcome = {
    created: t("imported", "importata"),
    updated: t("brought up to date", "aggiornata"),
    unchanged: t("already here, unchanged", "già presente, invariata"),
  };
  return (
    <div class="stack">
      <Notice tone="success">{`${locality}: ${outcome[result]}.`}</Notice>
      <CopyField
        label={t(
          `Hash of the journal at entry ${journal_seq}: compare it with the sender's`,
          `Impronta del registro alla voce ${journal_seq}: confrontala con quella del mittente`,
        )}
        value={journal_hash}
      />
      <LinkButton variant="primary" href={href("searches", id)}>
        {t("Open the search", "Apri la ricerca")}
      </LinkButton>
    </div>
  );
}
