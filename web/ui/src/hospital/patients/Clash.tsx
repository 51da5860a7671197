import { api } from "../../api/client";
import { Notice } from "../../components";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { href } from "../../lib/router";
import { colourName } from "../colours";
import { change, inEvent, type Patient, usePatients } from "../store";
import { FormButton } from "./FormButton";
import { areaName, listed, patientRoute } from "./words";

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
        <div class="row" key={other.id}>
          <a class="grow" href={href("hospital", "patients", other.id)}>
            {summary(other)}
          </a>
          <FormButton
            label={t("Merge into this sheet", "Unisci a questa scheda")}
            initial={{ into: patient.id }}
            save={(body) => change(api.POST(`${patientRoute}/merge`, { ...inEvent({ patient: other.id }), body }))}
          >
            {() => (
              <>
                <p>{`${t("Kept", "Resta")}: ${summary(patient)}`}</p>
                <p>{`${t("Merged", "Assorbita")}: ${summary(other)}`}</p>
                <strong>{t("A merge cannot be undone.", "L'unione non si può annullare.")}</strong>
              </>
            )}
          </FormButton>
        </div>
      ))}
    </Notice>
  );
}
