import "./triage.css";
import { Camera } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import { Button, Notice, Page } from "../../components";
import { t } from "../../lib/i18n";
import { toastError } from "../../lib/toast";
import { OutboxList } from "../../offline/OutboxList";
import { ColourBadge } from "../colours";
import { Incoming } from "../incoming/Incoming";
import { type Patient, usePatients } from "../store";
import { Assessment } from "./Assessment";
import { Door } from "./Door";
import { prefill } from "./prefill";
import { type Decision, outbox, record, recordPhoto, type Subject, useRememberedStation } from "./station";

type Done = Decision & { patient: string };

export function Triage() {
  const map = usePatients();
  useRememberedStation();
  const [subject, setSubject] = useState<Subject>();
  const [last, setLast] = useState<Done>();

  async function decide(decision: Decision) {
    setLast({ ...decision, patient: await record(decision) });
    if (!decision.patient) prefill.value = undefined;
    setSubject(undefined);
  }

  return (
    <Page title="Triage">
      {subject ? (
        <Assessment subject={subject} onDecide={decide} onCancel={() => setSubject(undefined)} />
      ) : (
        <>
          {last && <Last done={last} />}
          <Door onStart={setSubject} />
          <Clashes patients={map?.patients ?? []} />
          <div class="stack triage-outbox">
            <OutboxList outbox={outbox.value} />
          </div>
          <Incoming
            onTriage={(start) => {
              prefill.value = start;
            }}
          />
        </>
      )}
    </Page>
  );
}

function Last({ done: { patient, number, colour } }: { done: Done }) {
  const picker = useRef<HTMLInputElement>(null);

  function keep(input: HTMLInputElement) {
    const file = input.files?.[0];
    if (file) recordPhoto(patient, number, file).catch(toastError);
    document.querySelector<HTMLElement>(".triage-door input")?.focus();
  }

  return (
    <div class="card row row-wrap triage-last">
      <strong class="triage-number">{`Kit ${number}`}</strong>
      <ColourBadge colour={colour} />
      <Button size="large" icon={Camera} onClick={() => picker.current?.click()}>
        {t("Take a photo", "Scatta una foto")}
      </Button>
      <input
        ref={picker}
        hidden
        type="file"
        accept="image/*"
        capture="environment"
        onChange={(event) => keep(event.currentTarget)}
      />
    </div>
  );
}

function Clashes({ patients }: { patients: Patient[] }) {
  const numbers = [...new Set(patients.filter(({ clash }) => clash).map(({ number }) => number))].join(", ");
  if (!numbers) return null;
  return (
    <Notice tone="danger" title={t(`Numbers used twice: ${numbers}`, `Numeri usati due volte: ${numbers}`)}>
      {t(
        "Both records are kept. Merge or renumber them from the patient map.",
        "Le due schede sono conservate. Uniscile o rinumerale dalla mappa dei pazienti.",
      )}
    </Notice>
  );
}
