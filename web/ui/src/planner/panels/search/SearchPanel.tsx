import { Pencil } from "lucide-preact";
import { useState } from "preact/hooks";
import { hasRole, isStaff } from "../../../account/session";
import { api } from "../../../api/client";
import { Button, DateTimeField, Dialog, Facts, Form, NumberField, TextField } from "../../../components";
import { formatDateTime, formatPercent } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { BackupAge } from "../../BackupAge";
import { type Board, board, canEdit, inSearch } from "../../store";
import { change, useEdit } from "../editing";
import { Overview } from "../review/Overview";
import { Shares } from "./Shares";
import { type Status, StatusDialog, transitionLabel } from "./StatusDialog";

const nextStatuses: Record<Status, Status[]> = {
  active: ["suspended", "closed"],
  suspended: ["active", "closed"],
  closed: ["active"],
};

export function SearchPanel() {
  const [editing, setEditing] = useState(false);
  const [move, setMove] = useState<{ from: Status; to: Status }>();
  if (!board.value) return null;
  const { search } = board.value;
  const from = search.status;
  return (
    <div class="stack">
      <header class="row">
        <h2 class="grow">{t("Search", "Ricerca")}</h2>
        {canEdit.value && (
          <Button icon={Pencil} onClick={() => setEditing(true)}>
            {t("Correct", "Correggi")}
          </Button>
        )}
      </header>
      <Facts
        items={[
          [t("Started", "Inizio"), formatDateTime(search.started_at)],
          [t("Coverage threshold", "Soglia di copertura"), formatPercent(search.threshold)],
        ]}
      />
      {hasRole("dts") ? (
        <div class="row row-wrap">
          {nextStatuses[from].map((to) => (
            <Button key={to} onClick={() => setMove({ from, to })}>
              {transitionLabel(from, to)}
            </Button>
          ))}
        </div>
      ) : (
        <p class="muted small">
          {t(
            "The DTS suspends, closes and reopens a search.",
            "È il DTS a sospendere, chiudere e riaprire la ricerca.",
          )}
        </p>
      )}
      <Overview />
      {isStaff() && <Shares />}
      {isStaff() && <BackupAge />}
      {editing && <EditSearch search={search} onClose={() => setEditing(false)} />}
      {move && <StatusDialog {...move} onClose={() => setMove(undefined)} />}
    </div>
  );
}

function EditSearch({ search, onClose }: { search: Board["search"]; onClose(): void }) {
  const { locality, started_at } = search;
  const draft = useEdit<{ locality: string; started_at?: string; percent?: number }>(
    { locality, started_at, percent: Math.round(search.threshold * 100) },
    search.version,
  );
  const { percent = 100 } = draft.values;
  const outOfRange = percent < 50 || percent > 100;

  async function save() {
    await draft.save(({ percent, ...rest }, version) => {
      const body = { ...rest, version, threshold: percent && percent / 100 };
      return change(api.PATCH("/searches/{id}", { ...inSearch(), body }));
    });
    onClose();
  }

  return (
    <Dialog title={t("Correct the search", "Correggi la ricerca")} onClose={onClose}>
      <Form submitLabel={t("Save", "Salva")} disabled={outOfRange} onSubmit={save} onCancel={onClose}>
        <TextField label={t("Locality", "Località")} required maxLength={120} {...draft.bind("locality")} />
        <DateTimeField label={t("Started", "Inizio")} required {...draft.bind("started_at")} />
        <NumberField
          label={t("Coverage threshold", "Soglia di copertura")}
          unit="%"
          required
          disabled={!hasRole("dts")}
          error={outOfRange ? t("From 50 to 100.", "Da 50 a 100.") : undefined}
          hint={t(
            "Under it, BATTUTA needs the DTS and a note. Only the DTS changes it.",
            "Sotto la soglia, BATTUTA richiede il DTS e una nota. La cambia solo il DTS.",
          )}
          {...draft.bind("percent")}
        />
      </Form>
    </Dialog>
  );
}
