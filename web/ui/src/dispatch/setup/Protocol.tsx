import { Download } from "lucide-preact";
import { useState } from "preact/hooks";
import { hasRole } from "../../account/session";
import { api, unwrap } from "../../api/client";
import { saveJson } from "../../api/download";
import { upload } from "../../api/upload";
import { Button, Dialog, Facts, FileDrop, Form, Loaded, Notice } from "../../components";
import { formatDateTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import { toast } from "../../lib/toast";
import { type Board, inRoom } from "../store";

export function Protocol({ board: { room, seq } }: { board: Board }) {
  const loaded = useResource(() => unwrap(api.GET("/dispatch/rooms/{room}/protocol", inRoom())), [room.code], seq);
  const [file, setFile] = useState<File>();
  const close = () => setFile(undefined);
  async function enforce() {
    await upload(`/dispatch/rooms/${encodeURIComponent(room.code)}/protocol`, { file });
    await loaded.refetch();
    toast(t("The new protocol is in force", "Il nuovo protocollo è in vigore"));
    close();
  }
  return (
    <>
      <Loaded resource={loaded}>
        {({ version, loaded_at, loaded_by, protocol }) => (
          <>
            <Facts
              items={[
                [t("In force", "In vigore"), protocol.name],
                [t("Version", "Versione"), version || t("0, as shipped", "0, fornita con il programma")],
                [t("Loaded", "Caricato"), loaded_at && `${formatDateTime(loaded_at)} · ${loaded_by}`],
                [
                  t("Algorithms", "Algoritmi"),
                  Object.keys(protocol.algorithms ?? {}).join(", ") || t("None", "Nessuno"),
                ],
              ]}
            />
            {t(protocol.note.en, protocol.note.it) && <Notice>{t(protocol.note.en, protocol.note.it)}</Notice>}
            <div class="row">
              <Button icon={Download} onClick={() => saveJson(`PROTOCOLLO_${room.code}_${version}.json`, protocol)}>
                {t("Download as a starting point", "Scarica come punto di partenza")}
              </Button>
            </div>
          </>
        )}
      </Loaded>
      {hasRole("administrator") && (
        <FileDrop
          label={t("Load a new protocol", "Carica un nuovo protocollo")}
          hint={t("A JSON file. It is checked first.", "Un file JSON. Prima viene verificato.")}
          accept=".json"
          multiple={false}
          onFiles={([chosen]) => setFile(chosen)}
        />
      )}
      {file && (
        <Dialog title={file.name} onClose={close}>
          <Form submitLabel={t("Put in force", "Metti in vigore")} onSubmit={enforce} onCancel={close}>
            <p>
              {t(
                "New calls will follow it at once. Calls already taken keep their version.",
                "Le nuove chiamate lo seguiranno subito. Quelle già ricevute mantengono la loro versione.",
              )}
            </p>
          </Form>
        </Dialog>
      )}
    </>
  );
}
