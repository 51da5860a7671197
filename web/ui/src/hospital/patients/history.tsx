import { api, unwrap } from "../../api/client";
import { DialogButton, Loaded, Section, SelectField, Table, TextArea } from "../../components";
import { formatDateTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import { listed, optionsOf } from "../../lib/text";
import { ColourBadge, colourName } from "../colours";
import { FormButton } from "../FormButton";
import { change, inEvent } from "../store";
import { areaName, outcomeName, patientRoute, type Sheet } from "./words";

type Note = Sheet["notes"][number];

const when = () => ({ header: t("When", "Quando"), cell: (row: { at: string }) => formatDateTime(row.at) });
const who = () => ({ header: t("By", "Chi"), cell: (row: { by: string }) => row.by });

export function Triages({ sheet }: { sheet: Sheet }) {
  return (
    <Section title="Triage">
      <Table<Sheet["triages"][number]>
        label="Triage"
        rows={sheet.triages}
        rowKey={({ id }) => id}
        columns={[
          when(),
          { header: t("Colour", "Colore"), cell: ({ colour }) => <ColourBadge colour={colour} /> },
          {
            header: t("Method and suggestion", "Metodo e proposta"),
            cell: ({ method, suggested }) => listed(method, suggested && colourName(suggested)),
          },
          { header: t("Note", "Nota"), cell: ({ note }) => note },
          who(),
        ]}
      />
    </Section>
  );
}

const writtenKinds = () => ({
  finding: t("Finding", "Reperto"),
  treatment: t("Treatment", "Trattamento"),
  belongings: t("Belongings", "Effetti personali"),
});

function heading({ kind, value = "" }: Note): string {
  const before = value && `${t("was", "era")} ${value}`;
  return {
    ...writtenKinds(),
    area: `${t("Moved", "Spostamento")}: ${areaName(value)}`,
    outcome: outcomeName(value),
    identity: listed(t("Identification", "Identificazione"), before),
    number: listed(t("New number", "Nuovo numero"), before),
    merge: `${t("Merged with the record from", "Unita la scheda di")} ${value}`,
    unmerge: `${t("Separated from the record from", "Separata dalla scheda di")} ${value}`,
  }[kind];
}

export function Notes({ sheet: { patient, notes } }: { sheet: Sheet }) {
  const title = t("Findings, treatments and belongings", "Reperti, trattamenti ed effetti personali");
  const add = (
    <FormButton
      label={t("Add a note", "Aggiungi una nota")}
      about={patient.number}
      initial={{ kind: "finding" as keyof ReturnType<typeof writtenKinds>, text: "" }}
      save={(body) => change(api.POST(`${patientRoute}/notes`, { ...inEvent({ patient: patient.id }), body }))}
    >
      {({ bind }) => (
        <>
          <SelectField label={t("Kind", "Tipo")} options={optionsOf(writtenKinds())} {...bind("kind")} />
          <TextArea
            label={t("Text", "Testo")}
            hint={t(
              "A note is never changed: correct it with another.",
              "Una nota non si modifica: correggila con un'altra.",
            )}
            required
            {...bind("text")}
          />
        </>
      )}
    </FormButton>
  );
  return (
    <Section title={title} actions={add}>
      <Table<Note>
        label={title}
        rows={notes}
        rowKey={({ id }) => id}
        empty={<p class="muted">{t("None.", "Nessuna voce.")}</p>}
        columns={[
          when(),
          { header: t("Kind", "Tipo"), cell: heading },
          { header: t("Text", "Testo"), cell: ({ text }) => text },
          who(),
        ]}
      />
    </Section>
  );
}

export function Readings({ id }: { id: string }) {
  const title = t("Who read it", "Chi l'ha letta");
  return <DialogButton label={title}>{() => <ReadingList id={id} title={title} />}</DialogButton>;
}

/** An open sheet is read again at each change, which would fill the list with identical lines. */
function onceAMinute<T extends { at: string; by: string; what: string }>(readings: T[]): T[] {
  return [...new Map(readings.map((one) => [listed(formatDateTime(one.at), one.by, one.what), one])).values()];
}

function ReadingList({ id, title }: { id: string; title: string }) {
  const readings = useResource(() => unwrap(api.GET(`${patientRoute}/readings`, inEvent({ patient: id }))), [id]);
  const names: Record<string, string> = {
    sheet: t("Sheet", "Scheda"),
    map: t("Patient map", "Mappa dei pazienti"),
    pending: t("Requests and theatre", "Richieste e sala"),
    readings: t("This list", "Questo elenco"),
    photo: t("Photo", "Foto"),
    incoming: t("Incoming ambulances", "Ambulanze in arrivo"),
    enquiries: t("Relatives' desk", "Sportello familiari"),
    families: t("Matched relatives", "Familiari abbinati"),
    register: t("Register of patients", "Registro dei pazienti"),
  };
  return (
    <Loaded resource={readings}>
      {(rows) => (
        <Table<(typeof rows)[number]>
          label={title}
          rows={onceAMinute(rows)}
          rowKey={({ at, by }) => at + by}
          columns={[when(), who(), { header: t("What", "Cosa"), cell: ({ what }) => names[what] ?? what }]}
        />
      )}
    </Loaded>
  );
}
