import { useState } from "preact/hooks";
import { api } from "../../../api/client";
import { Badge, Button, ConfirmDialog, DateTimeField, Dialog, Form, Section } from "../../../components";
import { formatDateTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { toast } from "../../../lib/toast";
import { canEdit, inSearch, type Mission } from "../../store";
import { change, useEdit } from "../editing";
import { type Assignment, type Sortie, sortiesOf } from "../progress";
import { ReturnButton } from "../teams/ReturnButton";
import { AssignButton, cancelAssignment } from "./AssignDialog";
import { WidthField } from "./WidthField";

function outcomeLabel({ outcome, ended_at }: Sortie): string {
  if (!outcome) return t("Under way", "In corso");
  const labels = {
    BATTUTA: t("Ended as BATTUTA", "Conclusa come BATTUTA"),
    DA_BATTERE: t("Sent back", "Rimandata da battere"),
    CANCELLED: t("Cancelled", "Annullata"),
  };
  return `${labels[outcome]} · ${formatDateTime(ended_at)}`;
}

export function Sorties({ mission }: { mission: Mission }) {
  const sorties = sortiesOf(mission.code);
  if (sorties.length === 0) return null;
  return (
    <Section
      title={t("Sorties", "Uscite")}
      actions={mission.state === "IN_BATTUTA" && <AssignButton mission={mission} size="small" />}
    >
      {sorties.map((sortie) => (
        <div key={sortie.id} class="panel-card stack stack-tight">
          <span class="muted small">{outcomeLabel(sortie)}</span>
          {sortie.note && <p>{sortie.note}</p>}
          {sortie.assignments.map((assignment) => (
            <TeamOut key={assignment.id} assignment={assignment} sortie={sortie} />
          ))}
        </div>
      ))}
    </Section>
  );
}

function TeamOut({ assignment, sortie }: { assignment: Assignment; sortie: Sortie }) {
  const { mission, team, leads, left_at, back_at, sweep_width_m } = assignment;
  const [dialog, setDialog] = useState<"correct" | "cancel">();
  const close = () => setDialog(undefined);
  return (
    <div class="stack stack-tight">
      <div class="row">
        <strong>{team}</strong>
        {leads && sortie.assignments.length > 1 && <Badge>{t("Leads", "Guida")}</Badge>}
        <span class="muted">{t(`width ${sweep_width_m} m`, `larghezza ${sweep_width_m} m`)}</span>
      </div>
      <span class="numeric">
        {formatDateTime(left_at)} → {back_at ? formatDateTime(back_at) : t("still out", "ancora fuori")}
      </span>
      {canEdit.value && (
        <div class="row row-wrap">
          {!back_at && <ReturnButton team={team} />}
          <Button size="small" onClick={() => setDialog("correct")}>
            {t("Times and width", "Orari e larghezza")}
          </Button>
          {!sortie.outcome && (
            <Button size="small" variant="quiet" onClick={() => setDialog("cancel")}>
              {t("Assigned by mistake", "Assegnata per errore")}
            </Button>
          )}
        </div>
      )}
      {dialog === "correct" && <Correction assignment={assignment} onClose={close} />}
      {dialog === "cancel" && (
        <ConfirmDialog
          title={t(`Take ${team} off ${mission}?`, `Togliere ${team} da ${mission}?`)}
          action={t("Remove the assignment", "Togli l'assegnazione")}
          onConfirm={() => cancelAssignment(mission, team)}
          onClose={close}
        >
          {t(
            "It will not count as a sweep. The log keeps a record of it.",
            "Non conterà come battuta. Ne resta nota nel cronologico.",
          )}
        </ConfirmDialog>
      )}
    </div>
  );
}

function Correction({ assignment, onClose }: { assignment: Assignment; onClose(): void }) {
  const { id, team, mission, left_at, back_at, sweep_width_m } = assignment;
  const draft = useEdit<Partial<Assignment>>({ left_at, back_at, sweep_width_m }, assignment.version);

  async function save() {
    await draft.save((changes, version) =>
      change(
        api.PATCH("/searches/{id}/assignments/{assignment}", {
          ...inSearch({ assignment: id }),
          body: { ...changes, version },
        }),
      ),
    );
    onClose();
    toast(t(`Sortie of ${team} corrected`, `Uscita di ${team} corretta`));
  }

  return (
    <Dialog title={t(`${team} on ${mission}`, `${team} su ${mission}`)} onClose={onClose}>
      <Form submitLabel={t("Save", "Salva")} onSubmit={save} onCancel={onClose}>
        <DateTimeField label={t("Left at", "Partenza")} required {...draft.bind("left_at")} />
        <DateTimeField
          label={t("Back at", "Rientro")}
          required={Boolean(back_at)}
          hint={t("Fixes outside these times do not count.", "I punti GPS fuori da questi orari non contano.")}
          {...draft.bind("back_at")}
        />
        <WidthField required {...draft.bind("sweep_width_m")} />
      </Form>
    </Dialog>
  );
}
