import { hasRole } from "../../account/session";
import { api, apiUrl, unwrap } from "../../api/client";
import { Facts, Loaded, Page } from "../../components";
import { formatDateTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { listed } from "../../lib/text";
import { ColourBadge, colourName } from "../colours";
import { eventPath, inEvent, useEventResource } from "../store";
import { Admit, Conclude, Identify, Move, Renumber } from "./actions";
import { Notes, Readings, Triages } from "./history";
import { Clash, Unmerge } from "./merging";
import { areaName, outcomeName, patientRoute, type Sheet, wardName } from "./words";
import { PatientWork } from "./work";

export function PatientSheet({ id }: { id: string }) {
  const sheet = useEventResource(() => unwrap(api.GET(patientRoute, inEvent({ patient: id }))));
  return <Loaded resource={sheet}>{(loaded) => <Body sheet={loaded} />}</Loaded>;
}

function Body({ sheet }: { sheet: Sheet }) {
  const { patient } = sheet;
  const name = patient.person.name ?? t("not identified", "non identificato");
  return (
    <Page
      title={`${t("Patient", "Paziente")} ${patient.number}, ${name}`}
      actions={hasRole("doctor") && <Readings id={patient.id} />}
    >
      {patient.clash && <Clash patient={patient} />}
      <div class="patient-summary">
        <Summary sheet={sheet} />
        {sheet.photo_at && <Photo id={patient.id} at={sheet.photo_at} />}
      </div>
      <div class="patient-actions">
        <Identify patient={patient} />
        <Move patient={patient} />
        <Admit sheet={sheet} />
        <Conclude patient={patient} />
        <Renumber patient={patient} />
        <Unmerge sheet={sheet} />
      </div>
      <Triages sheet={sheet} />
      <Notes sheet={sheet} />
      <PatientWork sheet={sheet} />
    </Page>
  );
}

function Summary({ sheet: { patient, admission } }: { sheet: Sheet }) {
  const { arrival, person, outcome } = patient;
  return (
    <Facts
      items={[
        [t("Colour", "Colore"), <ColourBadge key="colour" colour={patient.colour} />],
        ["Area", listed(areaName(patient.area), formatDateTime(patient.area_since))],
        [
          t("Outcome", "Esito"),
          outcome && listed(outcomeName(outcome), patient.destination, formatDateTime(patient.outcome_at)),
        ],
        [t("Waiting for a bed", "In attesa di un letto"), admission && !admission.ward && wardName(admission.wanted)],
        [t("Age", "Età"), person.age],
        [t("Sex", "Sesso"), person.sex],
        [t("Distinguishing marks", "Segni particolari"), person.marks],
        [
          t("Arrival", "Arrivo"),
          listed(formatDateTime(patient.arrived_at), arrival.by, arrival.not_maf ? "non MAF" : "MAF"),
        ],
        [t("118 number", "Numero 118"), arrival.number_118],
        [t("Colour in the field", "Colore sul campo"), arrival.field_colour && colourName(arrival.field_colour)],
        [t("Before arrival", "Prima dell'arrivo"), arrival.before],
      ]}
    />
  );
}

/** The time in the address makes the browser fetch a newer photo. */
function Photo({ id, at }: { id: string; at: string }) {
  const src = apiUrl(`${eventPath()}/patients/${id}/photo?at=${Date.parse(at)}`);
  return <img src={src} alt={t("The patient", "Il paziente")} />;
}
