import { ScanBarcode } from "lucide-preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Button, Notice, TextField } from "../../components";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { listed } from "../../lib/text";
import { ColourBadge } from "../colours";
import { Camera, canScan } from "./Camera";
import { prefill } from "./prefill";
import { kitNumber, recordsOf, type Subject } from "./station";

/** Asks for the kit's number, and whose it is if it is known. */
export function Door({ onStart }: { onStart(subject: Subject): void }) {
  const [typed, setTyped] = useState("");
  const [invalid, setInvalid] = useState(false);
  const [scanning, setScanning] = useState(false);
  const [taken, setTaken] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  // A scanner types wherever the focus is.
  useEffect(() => input.current?.focus(), [taken, prefill.value]);

  const arrive = (number: string) => onStart({ number, ...prefill.peek() });

  function read(code: string) {
    const number = kitNumber(code);
    setScanning(false);
    setInvalid(!number);
    setTyped("");
    if (!number) return;
    if (recordsOf(number).length > 0) setTaken(number);
    else arrive(number);
  }

  function submit(event: Event) {
    event.preventDefault();
    read(input.current?.value ?? "");
  }

  if (taken) {
    return (
      <div class="stack">
        <h2 class="triage-question">{t(`Number ${taken} is already in use`, `Il numero ${taken} è già in uso`)}</h2>
        {recordsOf(taken).map(({ id, colour, triaged_at, person }) => (
          <Button key={id} size="large" class="triage-tap" onClick={() => onStart({ number: taken, patient: id })}>
            <span>{t("The same patient again", "Lo stesso paziente")}</span>
            {colour && <ColourBadge colour={colour} />}
            <small>{listed(formatTime(new Date(triaged_at)), person?.name)}</small>
          </Button>
        ))}
        <Button size="large" class="triage-tap" onClick={() => arrive(taken)}>
          {t("Another person", "Un'altra persona")}
        </Button>
        <Button size="large" onClick={() => setTaken(undefined)}>
          {t("Back", "Indietro")}
        </Button>
      </div>
    );
  }
  return (
    <form class="stack triage-door" onSubmit={submit}>
      <Announced />
      <TextField
        label={t("Kit number", "Numero del kit")}
        hint={t("Scan the tag, or type its number.", "Leggi il codice a barre, o scrivi il numero.")}
        error={invalid ? t("Use digits, letters and hyphens only.", "Usa solo cifre, lettere e trattini.") : undefined}
        inputMode="numeric"
        inputRef={input}
        value={typed}
        onChange={setTyped}
      />
      <div class="triage-choices">
        <Button type="submit" variant="primary" size="large" class="triage-tap">
          {t("Start", "Inizia")}
        </Button>
        {canScan && (
          <Button size="large" class="triage-tap" icon={ScanBarcode} onClick={() => setScanning(!scanning)}>
            {t("Camera", "Fotocamera")}
          </Button>
        )}
      </div>
      {scanning && <Camera onRead={read} />}
    </form>
  );
}

function Announced() {
  if (!prefill.value) return null;
  const { arrival, person } = prefill.value;
  const forget = () => {
    prefill.value = undefined;
  };
  return (
    <Notice
      title={t("Give a kit to the ambulance's patient", "Assegna un kit al paziente dell'ambulanza")}
      action={<Button onClick={forget}>{t("It is somebody else", "È un'altra persona")}</Button>}
    >
      {listed(arrival.by, arrival.number_118, person.name)}
    </Notice>
  );
}
