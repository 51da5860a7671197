import { useState } from "preact/hooks";
import { session } from "../../../account/session";
import { api, unwrap } from "../../../api/client";
import { Button, Dialog, Form, Loaded, Notice, TextArea, TextField, useDraft } from "../../../components";
import { formatDateTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { useResource } from "../../../lib/resource";
import { board, canEdit, inSearch } from "../../store";
import { change } from "../editing";
import { type Entry, useDuties } from "./log";

export function HandOverDialog({ onClose }: { onClose(): void }) {
  const summary = useResource(
    () => unwrap(api.GET("/searches/{id}/logbook/summary", inSearch())),
    [],
    board.value?.seq,
  );
  const draft = useDraft({ note: "" });
  async function save() {
    await change(api.POST("/searches/{id}/logbook/handover", { ...inSearch(), body: draft.values }));
    onClose();
  }
  return (
    <Dialog title={t("Hand-over", "Passaggio di consegne")} onClose={onClose}>
      <Form submitLabel={t("Hand over", "Passa le consegne")} onSubmit={save} onCancel={onClose}>
        <Loaded resource={summary}>{({ text }) => <p class="log-words">{text}</p>}</Loaded>
        <TextArea
          label={t("Note for the next shift", "Nota per il turno che subentra")}
          autoFocus
          {...draft.bind("note")}
        />
      </Form>
    </Dialog>
  );
}

/** Stands over every section until the next shift has answered. */
export function WaitingHandOver() {
  const waiting = useDuties().data.value?.handover;
  const [reading, setReading] = useState<Entry>();
  if (!waiting) return null;
  const read = (
    <Button size="small" variant="primary" onClick={() => setReading(waiting)}>
      {t("Read", "Leggi")}
    </Button>
  );
  return (
    <>
      <Notice tone="warning" title={t("Hand-over to acknowledge", "Consegne da prendere in carico")} action={read}>
        {formatDateTime(waiting.at)} · {waiting.actor}
      </Notice>
      {reading && <Acknowledge handOver={reading} onClose={() => setReading(undefined)} />}
    </>
  );
}

function Acknowledge({ handOver, onClose }: { handOver: Entry; onClose(): void }) {
  const draft = useDraft({ seq: handOver.seq, name: "" });
  async function save() {
    await change(api.POST("/searches/{id}/logbook/acknowledge", { ...inSearch(), body: draft.values }));
    onClose();
  }
  return (
    <Dialog
      title={t(`Hand-over of ${formatDateTime(handOver.at)}`, `Consegne del ${formatDateTime(handOver.at)}`)}
      onClose={onClose}
    >
      <Form
        submitLabel={t("Acknowledge", "Prendi in carico")}
        disabled={!canEdit.value}
        onSubmit={save}
        onCancel={onClose}
      >
        <p class="log-words">{handOver.title}</p>
        {handOver.text && <p class="log-words panel-card">{handOver.text}</p>}
        <TextField
          label={t("Who takes over", "Chi subentra")}
          required={handOver.actor === session.value?.username}
          maxLength={120}
          {...draft.bind("name")}
        />
      </Form>
    </Dialog>
  );
}
