import { Dialog, ErrorNotice, Form, SelectField, TextField, useDraft } from "../components";
import { t } from "../lib/i18n";

const OTHER = "other";

function systems(): { value: string; label: string }[] {
  const named = {
    "Gauss-Boaga Ovest (Roma 40)": 3003,
    "Gauss-Boaga Est (Roma 40)": 3004,
    "ETRS89 UTM 32N": 25832,
    "ETRS89 UTM 33N": 25833,
    "RDN2008 UTM 32N": 7791,
    "RDN2008 UTM 33N": 7792,
    "RDN2008 UTM 34N": 7793,
    "WGS84 UTM 32N": 32632,
    "WGS84 UTM 33N": 32633,
    "WGS84 UTM 34N": 32634,
    "ED50 UTM 32N": 23032,
    "ED50 UTM 33N": 23033,
    [t("WGS84 in degrees", "WGS84 in gradi")]: 4326,
  };
  return [
    { value: "", label: t("Choose…", "Scegli…") },
    ...Object.entries(named).map(([name, code]) => ({ value: `${code}`, label: `${name} · EPSG:${code}` })),
    { value: OTHER, label: t("Another EPSG code", "Un altro codice EPSG") },
  ];
}

interface QuestionProps {
  name: string;
  /** Why the last answer did not do. */
  refusal?: string;
  onAnswer(srs: string): void;
  onClose(): void;
}

/** Nothing is chosen at first: a wrong system shifts the map with no sign of it. */
export function ProjectionQuestion({ name, refusal, onAnswer, onClose }: QuestionProps) {
  const draft = useDraft({ system: "", code: "" });
  const { system, code } = draft.values;

  function answer() {
    const number = /^(?:EPSG:?\s*)?(\d{4,6})$/i.exec(system === OTHER ? code.trim() : system)?.[1];
    if (!number)
      throw new Error(t("An EPSG code is a number, such as 3003.", "Un codice EPSG è un numero, come 3003."));
    onAnswer(`EPSG:${number}`);
  }

  return (
    <Dialog title={t("Which coordinate system?", "Quale sistema di riferimento?")} onClose={onClose}>
      <Form submitLabel={t("Import", "Importa")} disabled={!system} onSubmit={answer} onCancel={onClose}>
        <ErrorNotice error={refusal} />
        <p>
          {t(
            `${name} does not state its system. Whoever published it says so on the download page.`,
            `${name} non dichiara il suo sistema. Chi lo ha pubblicato lo indica nella pagina da cui si scarica.`,
          )}
        </p>
        <SelectField
          label={t("Coordinate system", "Sistema di riferimento")}
          hint={t(
            "A wrong one shifts the data: afterwards, check a crossroads on the map.",
            "Quello sbagliato sposta i dati: poi controlla un incrocio sulla mappa.",
          )}
          options={systems()}
          {...draft.bind("system")}
        />
        {system === OTHER && <TextField label={t("EPSG code", "Codice EPSG")} required {...draft.bind("code")} />}
      </Form>
    </Dialog>
  );
}
