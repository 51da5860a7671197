import { Eraser } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../../../api/client";
import { Button, Dialog, Form, Notice, TextField } from "../../../components";
import { t } from "../../../lib/i18n";
import { inSearch, refresh } from "../../store";

export function Erasure({ locality }: { locality: string }) {
  const [typed, setTyped] = useState<string>();
  const close = () => setTyped(undefined);
  const title = t("Erase the personal data", "Cancella i dati personali");

  async function erase() {
    await api.POST("/searches/{id}/erasure", { ...inSearch(), body: { locality: typed ?? "" } });
    await refresh();
    close();
  }

  return (
    <>
      <Button icon={Eraser} onClick={() => setTyped("")}>
        {title}
      </Button>
      {typed !== undefined && (
        <Dialog title={title} onClose={close}>
          <Form danger submitLabel={t("Erase for good", "Cancella per sempre")} onSubmit={erase} onCancel={close}>
            <Notice tone="warning" title={t("This cannot be undone", "Non si può annullare")}>
              {t(
                "Names, phones, notes, the text of the SAR form and of the log, the home, photos, attachments and stored prints go.",
                "Spariscono nomi, telefoni, note, i testi del modulo SAR e del cronologico, l'abitazione, foto, allegati e stampe conservate.",
              )}
            </Notice>
            <p>
              {t(
                "The map, the journal's entries and the statistics stay. So do the original track files, as evidence, with any name written inside them. Archives and backups already made are not touched.",
                "Restano la mappa, le voci del registro e le statistiche. Restano anche, come prova, i file originali delle tracce, con gli eventuali nomi scritti al loro interno. Archivi e backup già fatti non vengono toccati.",
              )}
            </p>
            <TextField
              label={t(`To confirm, type “${locality}”`, `Per confermare, scrivi «${locality}»`)}
              required
              value={typed}
              onChange={setTyped}
            />
          </Form>
        </Dialog>
      )}
    </>
  );
}
