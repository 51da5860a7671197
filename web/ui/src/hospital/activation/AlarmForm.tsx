import { api, unwrap } from "../../api/client";
import {
  Checkbox,
  DateTimeField,
  ErrorNotice,
  Notice,
  NumberField,
  SelectField,
  Table,
  TextField,
  type useDraft,
} from "../../components";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import { optionsOf } from "../../lib/text";
import { ColourBadge } from "../colours";
import { type HospitalEvent, site } from "../store";

export type AlarmForm = HospitalEvent["form"];

const needsConfirming = (form: AlarmForm) => !form.confirmed_with_118 && !/\b118\b/.test(form.body ?? "");

export const nbcrNames = () => ({
  no: "No",
  nuclear: t("Nuclear", "Nucleare"),
  biological: t("Biological", "Biologico"),
  chemical: t("Chemical", "Chimico"),
  radiological: t("Radiological", "Radiologico"),
});

export function AlarmFields({ draft }: { draft: ReturnType<typeof useDraft<AlarmForm>> }) {
  const form = draft.values;
  const text = (key: "caller" | "body" | "kind" | "place") => ({ ...draft.bind(key), value: form[key] ?? "" });
  const count = (key: "injured" | "expected" | "red" | "minutes_to_arrival") => ({
    ...draft.bind(key),
    value: form[key] ?? undefined,
  });
  const unknown = t("Unknown", "Non noto");
  return (
    <>
      <div class="alarm-fields">
        <DateTimeField label={t("Date and time", "Data e ora")} {...draft.bind("received_at")} />
        <TextField label={t("Caller", "Chiamante")} {...text("caller")} />
        <TextField label={t("Body", "Ente")} suggestions={["118"]} {...text("body")} />
        <TextField label={t("Kind of event", "Tipo di evento")} {...text("kind")} />
        <TextField label={t("Place", "Luogo")} {...text("place")} />
        <NumberField label={t("Minutes to arrival", "Minuti all'arrivo")} {...count("minutes_to_arrival")} />
        <NumberField label={t("Estimated injured", "Feriti stimati")} {...count("injured")} />
        <NumberField label={t("Coming here", "In arrivo qui")} {...count("expected")} />
        <NumberField label={t("Of them red", "Di cui rossi")} {...count("red")} />
        <SelectField<string>
          label="Trauma"
          placeholder={unknown}
          options={[
            { value: "true", label: t("Yes", "Sì") },
            { value: "false", label: "No" },
          ]}
          value={String(form.trauma ?? "")}
          onChange={(value) => draft.set({ trauma: value ? value === "true" : undefined })}
        />
        <SelectField<string>
          label="NBCR"
          placeholder={unknown}
          options={optionsOf(nbcrNames())}
          value={form.nbcr ?? ""}
          onChange={(value) => draft.set({ nbcr: (value || undefined) as AlarmForm["nbcr"] })}
        />
      </div>
      {needsConfirming({ body: form.body }) && (
        <Checkbox
          label={t("Confirmed with 118", "Confermato con il 118")}
          value={form.confirmed_with_118 ?? false}
          onChange={(confirmed_with_118) => draft.set({ confirmed_with_118 })}
        />
      )}
    </>
  );
}

/** What the alarm asks of the person in charge, beside the level. */
export function AlarmWarnings({ form }: { form: AlarmForm }) {
  return (
    <>
      {needsConfirming(form) && (
        <Notice tone="warning">
          {t("Confirm with 118 an alarm from anyone else.", "Conferma con il 118 un allarme giunto da altri.")}
        </Notice>
      )}
      {form.nbcr === "chemical" && (
        <Notice tone="danger">
          {t(
            "Chemical alarm: open the decontamination area, outside the department.",
            "Allarme chimico: apri l'area di decontaminazione, fuori dal pronto soccorso.",
          )}
        </Notice>
      )}
    </>
  );
}

/** The level that the plan in force gives, and the colours to expect. */
export function Suggestion({ form: { expected, red } }: { form: AlarmForm }) {
  const advice = useResource(
    () => unwrap(api.POST("/hospital/level", { params: { query: { site: site.value } }, body: { expected, red } })),
    [expected, red],
  );
  const given = advice.data.value;
  if (!given) return <ErrorNotice error={advice.error.value} />;
  return (
    <>
      <Notice title={`${t("Suggested level", "Livello suggerito")}: ${given.level}`}>
        {t(given.reason.en, given.reason.it)}
      </Notice>
      {given.mix.length > 0 && (
        <Table
          label={t("Expected colours", "Colori attesi")}
          rows={given.mix}
          rowKey={({ colour }) => colour}
          columns={[
            { header: t("Colour", "Colore"), cell: ({ colour }) => <ColourBadge colour={colour} /> },
            { header: t("By the plan's mix", "Secondo il piano"), cell: ({ from, to }) => `${from}–${to}` },
            {
              header: t("Places", "Posti"),
              cell: ({ colour, to, places }) => (
                <Places needed={Math.max(to, colour === "RED" ? (red ?? 0) : 0)} places={places} />
              ),
            },
          ]}
        />
      )}
    </>
  );
}

function Places({ needed, places }: { needed: number; places?: number }) {
  if (!places) return <span class="muted">{t("No limit set", "Nessun limite fissato")}</span>;
  if (needed <= places) return <>{places}</>;
  const short = needed - places;
  return (
    <strong class="text-danger">{t(`${places}: up to ${short} short`, `${places}: ne mancano fino a ${short}`)}</strong>
  );
}
