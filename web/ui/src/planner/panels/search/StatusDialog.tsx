import { api } from "../../../api/client";
import { Dialog, Form, Notice, SelectField, TextArea, useDraft } from "../../../components";
import { t } from "../../../lib/i18n";
import { type Board, inSearch } from "../../store";
import { change } from "../editing";
import { liveTeams } from "../progress";
import { ClosingNotices } from "../roster/ClosingNotices";

export type Status = Board["search"]["status"];

const REASONS = ["found", "no_chance_left"] as const;

export function closeReasonLabel(reason: string | undefined): string {
  return reason === "found"
    ? t("Person found", "Persona ritrovata")
    : t("No chance left", "Nessuna possibilità residua");
}

export function transitionLabel(from: Status, to: Status): string {
  if (to === "closed") return t("Close the search", "Chiudi la ricerca");
  if (to === "suspended") return t("Suspend the search", "Sospendi la ricerca");
  return from === "closed"
    ? t("Reopen the search", "Riapri la ricerca")
    : t("Resume the search", "Riprendi la ricerca");
}

export function StatusDialog({ from, to, onClose }: { from: Status; to: Status; onClose(): void }) {
  const draft = useDraft({ reason: "" as (typeof REASONS)[number] | "", note: "" });
  const { reason, note } = draft.values;
  const title = transitionLabel(from, to);
  const out = liveTeams().filter(({ out_since }) => out_since);
  const agreed = t(
    "Say what was agreed with the prefecture and the magistrate.",
    "Indica quanto concordato con la prefettura e il magistrato.",
  );

  async function save() {
    await change(
      api.POST("/searches/{id}/status", { ...inSearch(), body: { status: to, reason: reason || undefined, note } }),
    );
    onClose();
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <Form submitLabel={title} danger={to === "closed"} onSubmit={save} onCancel={onClose}>
        {to !== "active" && out.length > 0 && (
          <Notice tone="warning" title={t("Still in the field", "Ancora sul campo")}>
            {out.map(({ code }) => code).join(", ")}
          </Notice>
        )}
        {to === "closed" && <ClosingNotices />}
        {to === "closed" && (
          <SelectField
            label={t("Reason", "Motivo")}
            required
            placeholder="–"
            options={REASONS.map((value) => ({ value, label: closeReasonLabel(value) }))}
            {...draft.bind("reason")}
          />
        )}
        <TextArea
          label={t("Note", "Nota")}
          required={from === "closed" || reason === "no_chance_left"}
          hint={reason === "no_chance_left" ? agreed : undefined}
          {...draft.bind("note")}
        />
      </Form>
    </Dialog>
  );
}
