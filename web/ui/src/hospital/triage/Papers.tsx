import { download } from "../../api/download";
import { Button, Checkbox, Form, NumberField, Page, Section, useDraft } from "../../components";
import { t } from "../../lib/i18n";
import { site } from "../store";

/** What is printed before any event. */
export function Papers() {
  const draft = useDraft<{ from?: number; to?: number; drill: boolean }>({ from: 1, to: 100, drill: false });
  const { from = "", to = "", drill } = draft.values;
  const base = `/hospital/sites/${encodeURIComponent(site.value)}`;
  return (
    <Page title={t("Tags and forms", "Cartellini e moduli")}>
      <Checkbox label={t("Mark them as for a drill", "Contrassegnali come esercitazione")} {...draft.bind("drill")} />
      <Section title={t("Numbered kits, a sheet for each", "Kit numerati, un foglio ciascuno")}>
        <Form
          submitLabel={t("Download the tags", "Scarica i cartellini")}
          onSubmit={() => download(`${base}/tags.pdf?from=${from}&to=${to}&drill=${drill}`)}
        >
          <div class="columns">
            <NumberField label={t("First number", "Primo numero")} required {...draft.bind("from")} />
            <NumberField label={t("Last number", "Ultimo numero")} required {...draft.bind("to")} />
          </div>
        </Form>
      </Section>
      <Section title={t("For a blackout", "In caso di blackout")}>
        <div class="row">
          <Button onClick={() => download(`${base}/forms.pdf?drill=${drill}`)}>
            {t("Download the blank forms", "Scarica i moduli in bianco")}
          </Button>
        </div>
      </Section>
    </Page>
  );
}
