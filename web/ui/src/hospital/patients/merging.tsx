import { api } from "../../api/client";
import { Notice } from "../../components";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { href } from "../../lib/router";
import { listed } from "../../lib/text";
import { colourName } from "../colours";
import { FormButton } from "../FormButton";
import { change, inEvent, type Patient, usePatients } from "../store";
import { areaName, patientRoute, type Sheet } from "./words";

const summary = (p: Patient) =>
  listed(p.person.name, colourName(p.colour), areaName(p.area), p.station, formatTime(p.arrived_at));

/** The other records under a patient's number. */
export function Clash({ patient }: { patient: Patient }) {
  const others = usePatients()?.patients.filter(({ id, number }) => number === patient.number && id !== patient.id);
  return (
    <Notice tone="warning" title={t("Another record has this number", "Un'altra scheda ha questo numero")}>
      {t(
        "Look at the patients. If they are one person, merge; if two, give one a new kit and renumber.",
        "Controlla i pazienti. Se sono una sola persona, unisci; se sono due, dai a uno un nuovo kit e rinumera.",
      )}
      {others?.map((other) => (
        <div class="row row-wrap" key={other.id}>
          <a class="grow" href={href("hospital", "patients", other.id)}>
            {summary(other)}
          </a>
          <FormButton
            label={t("Merge into this sheet", "Unisci a questa scheda")}
            submitLabel={t("Merge", "Unisci")}
            initial={{ into: patient.id }}
            save={(body) => change(api.POST(`${patientRoute}/merge`, { ...inEvent({ patient: other.id }), body }))}
          >
            {() => (
              <>
                <p>{`${t("Kept", "Resta")}: ${summary(patient)}`}</p>
                <p>{`${t("Merged", "Assorbita")}: ${summary(other)}`}</p>
              </>
            )}
          </FormButton>
        </div>
      ))}
    </Notice>
  );
}

export function Unmerge({ sheet: { patient, merge } }: { sheet: Sheet }) {
  if (!merge) return null;
  const at = formatTime(merge.at);
  return (
    <FormButton
      label={t("Undo the merge", "Annulla l'unione")}
      about={patient.number}
      submitLabel={t("Separate the records", "Separa le schede")}
      initial={{ merge: merge.id }}
      save={(body) => change(api.POST(`${patientRoute}/merge/undo`, { ...inEvent({ patient: patient.id }), body }))}
    >
      {() => (
        <>
          <p>
            {t(
              `The record from ${merge.station} gets back all that it had at ${at}.`,
              `La scheda di ${merge.station} riprende tutto ciò che aveva alle ${at}.`,
            )}
          </p>
          <Notice tone="warning">
            {t(
              `Whatever was recorded after ${at} stays on this sheet. Check that it is about this patient, and triage both again.`,
              `Quanto registrato dopo le ${at} resta su questa scheda. Controlla che riguardi questo paziente, e ripeti il triage di entrambi.`,
            )}
          </Notice>
        </>
      )}
    </FormButton>
  );
}
