import { Archive, Download } from "lucide-preact";
import { download } from "../../api/download";
import { Button, Section } from "../../components";
import { t } from "../../lib/i18n";
import { searchId } from "../store";

export function FieldFiles({ code }: { code: string }) {
  const save = (extension: string) => download(`/searches/${searchId.value}/missions/${code}/export.${extension}`);
  return (
    <>
      <Button size="small" icon={Download} onClick={() => save("gpx")}>
        {t("GPX for a GPS", "GPX per il GPS")}
      </Button>
      <Button size="small" icon={Download} onClick={() => save("kmz")}>
        {t("KMZ for a drone", "KMZ per il drone")}
      </Button>
    </>
  );
}

export function ArchiveSection() {
  return (
    <Section title={t("Archive", "Archivio")}>
      <p class="muted small">
        {t(
          "The whole search in the procedure's folders, personal data included. Save one each day; another Battuta can import it.",
          "Tutta la ricerca nelle cartelle della procedura, dati personali compresi. Salvane uno al giorno; un altro Battuta può importarlo.",
        )}
      </p>
      <Button icon={Archive} onClick={() => download(`/searches/${searchId.value}/archive.zip`)}>
        {t("Download the archive", "Scarica l'archivio")}
      </Button>
    </Section>
  );
}
