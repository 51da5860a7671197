import { api, unwrap } from "../../api/client";
import { Button, type Column, Loaded, Page, Section, SelectField, Table, TextField } from "../../components";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { href } from "../../lib/router";
import { listed, optionsOf } from "../../lib/text";
import { ColourBadge } from "../colours";
import { FormButton } from "../FormButton";
import { change, inEvent, plan, useEventResource, usePatients } from "../store";
import {
  minutesSince,
  type Operation,
  patientRoute,
  type Request,
  requestNames,
  type Sheet,
  theatreName,
} from "./words";

const nothing = () => <p class="muted">{t("None.", "Nessuna voce.")}</p>;

function Answer({ request }: { request: Request }) {
  if (request.answer) return <>{listed(request.answer, formatTime(request.answered_at), request.answered_by)}</>;
  return (
    <FormButton
      label={t("Answer", "Rispondi")}
      about={listed(requestNames()[request.kind], request.text)}
      initial={{ request: request.id, text: "" }}
      save={(body) => change(api.POST(`${patientRoute}/answers`, { ...inEvent({ patient: request.patient }), body }))}
    >
      {({ bind }) => (
        <TextField label={t("Short answer", "Risposta breve")} required maxLength={1000} {...bind("text")} />
      )}
    </FormButton>
  );
}

function RequestTable({ rows, first = [] }: { rows: Request[]; first?: Column<Request>[] }) {
  const asked = (r: Request) => listed(formatTime(r.at), r.by, !r.answer && `${minutesSince(r.at)} min`);
  const columns: Column<Request>[] = [
    ...first,
    { header: t("Request", "Richiesta"), cell: (r) => listed(requestNames()[r.kind], r.text) },
    { header: t("Asked", "Chiesta"), cell: asked },
    { header: t("Answer", "Risposta"), cell: (r) => <Answer request={r} /> },
  ];
  return (
    <Table label={t("Requests", "Richieste")} columns={columns} rows={rows} rowKey={(r) => r.id} empty={nothing()} />
  );
}

const step = (patient: string, body: { state: Operation["state"]; text?: string; theatre?: string }) =>
  change(api.POST(`${patientRoute}/theatre`, { ...inEvent({ patient }), body }));

function Steps({ operation: { patient, state } }: { operation: Operation }) {
  if (state === "cancelled") return <>{t("Cancelled", "Annullato")}</>;
  if (state === "ended") return <>{t("Ended", "Concluso")}</>;
  return (
    <div class="row">
      {state === "started" ? (
        <Button onClick={() => step(patient, { state: "ended" })}>{t("End", "Concludi")}</Button>
      ) : (
        <FormButton
          label={t("Start", "Inizia")}
          initial={{ theatre: "" }}
          save={(where) => step(patient, { state: "started", ...where })}
        >
          {({ bind }) => (
            <SelectField
              label={t("Theatre", "Sala operatoria")}
              required
              placeholder=""
              options={(plan.value?.theatres ?? []).map(({ key, name }) => ({ value: key, label: name }))}
              {...bind("theatre")}
            />
          )}
        </FormButton>
      )}
      <Button variant="quiet" onClick={() => step(patient, { state: "cancelled" })}>
        {t("Call off", "Annulla l'intervento")}
      </Button>
    </div>
  );
}

function OperationTable({ rows, first = [] }: { rows: Operation[]; first?: Column<Operation>[] }) {
  const columns: Column<Operation>[] = [
    ...first,
    { header: t("Operation", "Intervento"), cell: (o) => listed(o.text, theatreName(o.theatre)) },
    { header: t("Queued", "In coda"), cell: (o) => formatTime(o.queued_at) },
    { header: t("Start", "Inizio"), cell: (o) => formatTime(o.started_at) },
    { header: t("End", "Fine"), cell: (o) => formatTime(o.ended_at) },
    { header: t("State", "Stato"), cell: (o) => <Steps operation={o} /> },
  ];
  return (
    <Table label={t("Operations", "Interventi")} columns={columns} rows={rows} rowKey={(o) => o.id} empty={nothing()} />
  );
}

/** A patient's requests and operations. */
export function PatientWork({ sheet: { patient, requests, operations } }: { sheet: Sheet }) {
  const ask = (
    <FormButton
      label={t("New request", "Nuova richiesta")}
      about={patient.number}
      initial={{ kind: "xray" as Request["kind"], text: "" }}
      save={(body) => change(api.POST(`${patientRoute}/requests`, { ...inEvent({ patient: patient.id }), body }))}
    >
      {({ bind }) => (
        <>
          <SelectField label={t("Kind", "Tipo")} options={optionsOf(requestNames())} {...bind("kind")} />
          <TextField label={t("Details", "Dettagli")} maxLength={1000} {...bind("text")} />
        </>
      )}
    </FormButton>
  );
  const queue = operations.every(({ ended_at }) => ended_at) && (
    <FormButton
      label={t("Queue for theatre", "Metti in coda per la sala")}
      about={patient.number}
      initial={{ text: "" }}
      save={({ text }) => step(patient.id, { state: "queued", text })}
    >
      {({ bind }) => <TextField label={t("Operation", "Intervento")} maxLength={1000} {...bind("text")} />}
    </FormButton>
  );
  return (
    <>
      <Section title={t("Requests", "Richieste")} actions={ask}>
        <RequestTable rows={requests} />
      </Section>
      <Section title={t("Theatre", "Sala operatoria")} actions={queue}>
        <OperationTable rows={operations} />
      </Section>
    </>
  );
}

/** Everybody's unanswered requests, and the theatre queue. */
export function Pending() {
  const everyone = usePatients()?.patients;
  const pending = useEventResource(() => unwrap(api.GET("/hospital/sites/{site}/events/{event}/pending", inEvent())));
  function who(row: { patient: string }) {
    const patient = everyone?.find(({ id }) => id === row.patient);
    return (
      patient && (
        <>
          <a href={href("hospital", "patients", patient.id)}>{patient.number}</a>{" "}
          <ColourBadge colour={patient.colour} />
        </>
      )
    );
  }
  const first = [{ header: t("Patient", "Paziente"), cell: who }];
  return (
    <Page title={t("Requests and theatre", "Richieste e sala")}>
      <Loaded resource={pending}>
        {({ requests, operations }) => (
          <>
            <Section title={t("Waiting for an answer", "In attesa di risposta")}>
              <RequestTable rows={requests} first={first} />
            </Section>
            <Section title={t("Theatre queue", "Coda per la sala operatoria")}>
              <OperationTable rows={operations} first={first} />
            </Section>
          </>
        )}
      </Loaded>
    </Page>
  );
}
