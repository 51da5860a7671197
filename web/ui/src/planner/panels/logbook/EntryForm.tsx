import { useEffect, useRef } from "preact/hooks";
import { api } from "../../../api/client";
import { DateTimeField, Form, SelectField, TextField, useDraft } from "../../../components";
import { t } from "../../../lib/i18n";
import { inSearch } from "../../store";
import { change } from "../editing";
import { liveTeams } from "../progress";
import { Codes } from "./Codes";
import { codesIn, kindLabel, type Tick, WRITTEN_KINDS, type WrittenKind, wantsCursor } from "./log";

const BLANK = {
  kind: "communication" as WrittenKind,
  at: undefined as string | undefined,
  from: "",
  to: "",
  text: "",
  notified: "",
  corrects: undefined as number | undefined,
};
export type Start = Partial<typeof BLANK>;

interface Props {
  bodies: Tick[];
  start?: Start;
  /** Given in a dialog. */
  onClose?(): void;
}

export function EntryForm({ bodies, start, onClose }: Props) {
  const draft = useDraft({ ...BLANK, ...start });
  const { kind, from, to, text, notified } = draft.values;
  const latest = useRef(draft.values);
  latest.current = draft.values;
  const input = useRef<HTMLInputElement>(null);
  const focusing = wantsCursor.value;
  useEffect(() => {
    if (!focusing) return;
    input.current?.focus();
    wantsCursor.value = false;
  }, [focusing]);

  async function save() {
    const sent = draft.values;
    const body = { ...sent, notified: kind === "notice" ? notified : undefined };
    await change(api.POST("/searches/{id}/logbook", { ...inSearch(), body }));
    if (onClose) return onClose();
    // On a slow link the next message may be under way already.
    if (latest.current === sent) draft.reset();
    else if (latest.current.text.startsWith(sent.text))
      draft.set({ text: latest.current.text.slice(sent.text.length) });
    input.current?.focus();
  }

  const parties = ["PCA", "DTS", "Sala operativa", ...liveTeams().map(({ code }) => code)];
  return (
    <Form submitLabel={t("Record", "Annota")} onSubmit={save} onCancel={onClose}>
      <TextField
        label={t("Text", "Testo")}
        required={kind !== "notice"}
        autoFocus={Boolean(onClose)}
        maxLength={4000}
        inputRef={input}
        placeholder={onClose ? undefined : t("C to write, Enter to save", "C per scrivere, Invio per salvare")}
        {...draft.bind("text")}
      />
      <div class="log-fields">
        <TextField label={t("From", "Da")} maxLength={120} suggestions={parties} {...draft.bind("from")} />
        <TextField label={t("To", "A")} maxLength={120} suggestions={parties} {...draft.bind("to")} />
        <DateTimeField label={t("Time, if not now", "Ora, se non adesso")} after={null} {...draft.bind("at")} />
        <SelectField
          label={t("Kind of entry", "Tipo di voce")}
          options={WRITTEN_KINDS.map((value) => ({ value, label: kindLabel(value) }))}
          {...draft.bind("kind")}
        />
      </div>
      {kind === "notice" && (
        <SelectField
          label={t("Body notified", "Ente avvisato")}
          required
          placeholder="–"
          options={bodies.map(({ body, name }) => ({ value: body, label: name }))}
          {...draft.bind("notified")}
        />
      )}
      <Codes codes={codesIn([from, to, text].join("\n"))} />
    </Form>
  );
}
