import { session } from "../../account/session";
import { api } from "../../api/client";
import { Button, DateTimeField, NumberField, SelectField, TextField } from "../../components";
import { t } from "../../lib/i18n";
import { optionsOf } from "../../lib/text";
import { FormButton } from "../FormButton";
import { change, inEvent, type Patient, plan, say } from "../store";
import { isDeath, outcomeName, patientRoute, type Sheet } from "./words";

/** An administrator is not a doctor by that alone. */
const isDoctor = () => session.value?.roles.includes("doctor") ?? false;

export function Identify({ patient: { id, person, version, number } }: { patient: Patient }) {
  return (
    <FormButton
      label={t("Identify", "Identifica")}
      about={number}
      initial={{
        name: person.name ?? "",
        age: person.age,
        sex: (person.sex ?? "") as "F" | "M" | "",
        marks: person.marks ?? "",
        source: "",
        version,
      }}
      save={({ source, version, sex, ...rest }) =>
        change(
          api.PUT(`${patientRoute}/person`, {
            ...inEvent({ patient: id }),
            body: { version, source, person: { ...rest, sex: sex || undefined } },
          }),
        )
      }
    >
      {({ bind }) => (
        <>
          <TextField label={t("Name", "Nome")} maxLength={200} {...bind("name")} />
          <NumberField label={t("Age", "Età")} {...bind("age")} />
          <SelectField label={t("Sex", "Sesso")} options={optionsOf({ "": "–", F: "F", M: "M" })} {...bind("sex")} />
          <TextField label={t("Distinguishing marks", "Segni particolari")} maxLength={1000} {...bind("marks")} />
          <TextField label={t("How it is known", "Fonte dell'identificazione")} maxLength={500} {...bind("source")} />
        </>
      )}
    </FormButton>
  );
}

export function Move({ patient }: { patient: Patient }) {
  const areas = (plan.value?.areas ?? []).filter(
    ({ key, kind }) =>
      key !== patient.area && (kind !== "morgue" || isDoctor()) && (kind !== "ward" || patient.outcome === "ward"),
  );
  return (
    <FormButton
      label={t("Move", "Sposta")}
      about={patient.number}
      initial={{ area: "" }}
      save={(body) => change(api.PUT(`${patientRoute}/area`, { ...inEvent({ patient: patient.id }), body }))}
    >
      {({ bind }) => (
        <SelectField
          label="Area"
          required
          placeholder=""
          options={areas.map(({ key, name }) => ({ value: key, label: say(name) }))}
          {...bind("area")}
        />
      )}
    </FormButton>
  );
}

export function Admit({ sheet: { patient, admission } }: { sheet: Sheet }) {
  const mark = (body: { ward?: string; withdraw?: boolean }) =>
    change(api.PUT(`${patientRoute}/admission`, { ...inEvent({ patient: patient.id }), body }));
  if (patient.outcome) return null;
  if (admission) {
    return <Button onClick={() => mark({ withdraw: true })}>{t("Cancel admission", "Annulla il ricovero")}</Button>;
  }
  return (
    <FormButton
      label={t("Mark for admission", "Chiedi il ricovero")}
      about={patient.number}
      initial={{ ward: "" }}
      save={({ ward }: { ward: string }) => mark({ ward })}
    >
      {({ bind }) => (
        <SelectField
          label={t("Ward", "Reparto")}
          hint={t("The bed is given under Capacity.", "Il letto si assegna in Capacità.")}
          placeholder={t("Any ward", "Qualsiasi reparto")}
          options={(plan.value?.wards ?? []).map(({ key, name }) => ({ value: key, label: name }))}
          {...bind("ward")}
        />
      )}
    </FormButton>
  );
}

const outcomes = ["discharge", "transfer", "death", "dead_on_arrival", "none"] as const;

export function Conclude({ patient }: { patient: Patient }) {
  if (isDeath(patient.outcome) && !isDoctor()) return null;
  const allowed = outcomes.filter((each) => (each === "none" ? patient.outcome : isDoctor() || !isDeath(each)));
  return (
    <FormButton
      label={
        patient.outcome ? t("Correct the outcome", "Correggi l'esito") : t("Record the outcome", "Registra l'esito")
      }
      about={patient.number}
      initial={{
        outcome: "" as (typeof outcomes)[number],
        destination: "",
        reason: "",
        at: undefined as string | undefined,
        version: patient.version,
      }}
      save={(body) => change(api.PUT(`${patientRoute}/outcome`, { ...inEvent({ patient: patient.id }), body }))}
    >
      {({ bind, values }) => (
        <>
          <SelectField
            label={t("Outcome", "Esito")}
            hint={t("Only a doctor records a death.", "Solo un medico registra un decesso.")}
            required
            placeholder=""
            options={allowed.map((value) => ({ value, label: outcomeName(value) }))}
            {...bind("outcome")}
          />
          <TextField
            label={t("Destination", "Destinazione")}
            required={values.outcome === "transfer"}
            maxLength={200}
            {...bind("destination")}
          />
          <DateTimeField label={t("Time, if not now", "Ora, se non è adesso")} {...bind("at")} />
          {patient.outcome && <TextField label={t("Reason", "Motivo")} required maxLength={1000} {...bind("reason")} />}
        </>
      )}
    </FormButton>
  );
}

export function Renumber({ patient }: { patient: Patient }) {
  return (
    <FormButton
      label={t("Renumber", "Rinumera")}
      about={patient.number}
      initial={{ number: "" }}
      save={(body) => change(api.PUT(`${patientRoute}/number`, { ...inEvent({ patient: patient.id }), body }))}
    >
      {({ bind }) => <TextField label={t("New kit number", "Nuovo numero del kit")} required {...bind("number")} />}
    </FormButton>
  );
}
