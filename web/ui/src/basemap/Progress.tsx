import { X } from "lucide-preact";
import { useState } from "preact/hooks";
import { describe, Problem } from "../api/problem";
import { Button, IconButton, Meter, Notice } from "../components";
import { t } from "../lib/i18n";
import { stored } from "../lib/stored";
import { ProjectionQuestion } from "./ProjectionQuestion";
import { forget, type Import, send, type Upload, uploads } from "./uploads";

const REMEMBERED_FAILURES = 50;
/** The server lists a failure for an hour. */
const dismissed = stored<string[]>("basemap.dismissed", []);

function dismiss({ started_at }: Import): void {
  dismissed.value = [...dismissed.peek(), started_at].slice(-REMEMBERED_FAILURES);
}

/** What this browser is sending, and what the server is importing for anyone. */
export function Progress({ imports }: { imports: Import[] }) {
  const listed = imports.filter(({ started_at }) => !dismissed.value.includes(started_at));
  return (
    <>
      {listed.map((job) => (
        <Importing key={job.id} job={job} />
      ))}
      {uploads.value
        .filter(({ jobs }) => !jobs)
        .map((entry) => (
          <Sending key={entry.name} entry={entry} />
        ))}
    </>
  );
}

function Importing({ job }: { job: Import }) {
  const { id, name, state, step, progress, code, detail = "" } = job;
  if (state === "running") return <Meter label={`${name}: ${step}`} value={progress} />;
  const entry = uploads.value.find(({ jobs }) => jobs?.includes(id));
  return <Failure name={name} code={code} detail={detail} entry={entry} onDone={() => dismiss(job)} />;
}

function Sending({ entry }: { entry: Upload }) {
  const { name, sent, error, files } = entry;
  if (error) {
    const code = error instanceof Problem ? error.code : undefined;
    return <Failure name={name} code={code} detail={describe(error)} entry={entry} onDone={() => forget(files)} />;
  }
  const step = sent === undefined ? t("waiting", "in attesa") : t("sending", "invio");
  return <Meter tone="neutral" label={`${name}: ${step}`} value={sent ?? 0} />;
}

interface FailureProps {
  name: string;
  code?: string;
  detail: string;
  /** Missing if the files came from elsewhere, and cannot be sent again. */
  entry?: Upload;
  onDone(): void;
}

function Failure({ name, code, detail, entry, onDone }: FailureProps) {
  const [asking, setAsking] = useState(true);
  // A wrong answer fails in its own way, and deserves the question again.
  const needsProjection = entry && (code === "projection_required" || entry.srs !== undefined);

  function resend(srs?: string) {
    onDone();
    if (entry) send(entry.files, srs);
  }

  const actions = (
    <div class="row">
      {entry && (
        <Button size="small" onClick={() => (needsProjection ? setAsking(true) : resend())}>
          {needsProjection ? t("Give the system", "Indica il sistema") : t("Try again", "Riprova")}
        </Button>
      )}
      <IconButton size="small" icon={X} label={t("Dismiss", "Nascondi")} onClick={onDone} />
    </div>
  );
  return (
    <>
      <Notice tone="danger" title={name} action={actions}>
        {detail}
      </Notice>
      {needsProjection && asking && (
        <ProjectionQuestion
          name={name}
          refusal={entry.srs && detail}
          onAnswer={resend}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}
