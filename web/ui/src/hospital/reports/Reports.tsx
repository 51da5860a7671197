import { Download } from "lucide-preact";
import { hasRole } from "../../account/session";
import { download } from "../../api/download";
import { Button, Page, Section } from "../../components";
import { t } from "../../lib/i18n";
import { clinicians, eventPath } from "../store";
import { Bulletins } from "./Bulletins";

export function Reports() {
  return (
    <Page title={t("Bulletins and reports", "Bollettini e relazioni")}>
      <Section title={t("Closing report", "Relazione finale")} actions={<Files name="report" />}>
        <p class="muted">
          {t(
            "The alarm form, the totals and the timeline against the plan's targets. Provisional until the all-clear.",
            "Scheda di allarme, totali e cronologia a confronto con il piano. Provvisoria fino al cessato allarme.",
          )}
        </p>
      </Section>
      {hasRole(...clinicians) && (
        <Section title={t("Register of patients", "Registro dei pazienti")} actions={<Files name="register" />}>
          <p class="muted">
            {t(
              "It holds names and clinical data. Each download is logged.",
              "Contiene nomi e dati clinici. Ogni scaricamento viene registrato.",
            )}
          </p>
        </Section>
      )}
      <Bulletins />
    </Page>
  );
}

function Files({ name }: { name: string }) {
  return (
    <>
      {["pdf", "xlsx"].map((format) => (
        <Button key={format} icon={Download} onClick={() => download(`${eventPath()}/${name}.${format}`)}>
          {format.toUpperCase()}
        </Button>
      ))}
    </>
  );
}
