import { Pencil, Plus, Upload } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Button, type Column, Dialog, Empty, Table, TableImport, TextField } from "../../components";
import { t } from "../../lib/i18n";
import { matches } from "../../lib/text";

interface Props<T> {
  title: string;
  addLabel: string;
  rows: readonly T[];
  columns: Column<T>[];
  /** The text that the filter looks in. */
  words(row: T): unknown[];
  importPath: string;
  importHint: string;
  onImported(): unknown;
  /** The form of a row, or of a new one. */
  form(row: T | undefined, close: () => void): ComponentChildren;
}

const SHOWN_ROWS = 100;

/** A list with its filter, its form and its import. */
export function Catalogue<T extends { code: string }>(props: Props<T>) {
  const [filter, setFilter] = useState("");
  const [editing, setEditing] = useState<{ row?: T }>();
  const [importing, setImporting] = useState(false);
  const found = props.rows.filter((row) => matches(filter, props.words(row).join(" ")));
  const more = found.length - SHOWN_ROWS;
  const close = () => setEditing(undefined);
  const editLabel = (row: T) => t(`Edit ${row.code}`, `Modifica ${row.code}`);
  const columns: Column<T>[] = [
    { header: t("Code", "Codice"), cell: ({ code }) => <strong>{code}</strong> },
    ...props.columns,
    {
      header: t("Edit", "Modifica"),
      end: true,
      cell: (row) => (
        <Button
          size="small"
          variant="quiet"
          icon={Pencil}
          aria-label={editLabel(row)}
          onClick={() => setEditing({ row })}
        />
      ),
    },
  ];
  const none = props.rows.length === 0;
  return (
    <>
      <div class="row setup-tools">
        <div class="grow">
          {!none && <TextField type="search" label={t("Filter", "Filtra")} value={filter} onChange={setFilter} />}
        </div>
        <Button icon={Upload} onClick={() => setImporting(true)}>
          {t("Import", "Importa")}
        </Button>
        <Button icon={Plus} variant="primary" onClick={() => setEditing({})}>
          {props.addLabel}
        </Button>
      </div>
      <Table
        label={props.title}
        columns={columns}
        rows={found.slice(0, SHOWN_ROWS)}
        rowKey={({ code }) => code}
        onRowClick={(row) => setEditing({ row })}
        empty={
          <Empty title={none ? t("The list is empty", "L'elenco è vuoto") : t("Nothing matches", "Nessun risultato")}>
            {none && t("Add one, or import a CSV or XLSX file.", "Aggiungi una voce, o importa un file CSV o XLSX.")}
          </Empty>
        }
      />
      {more > 0 && (
        <p class="muted">{t(`And ${more} more: use the filter.`, `E altre ${more} voci: usa il filtro.`)}</p>
      )}
      {editing && (
        <Dialog title={editing.row ? editLabel(editing.row) : props.addLabel} onClose={close}>
          {props.form(editing.row, close)}
        </Dialog>
      )}
      {importing && (
        <TableImport
          title={`${t("Import", "Importa")}: ${props.title}`}
          path={props.importPath}
          hint={`${props.importHint} ${t("A code that exists is updated.", "Un codice che esiste già viene aggiornato.")}`}
          onImported={props.onImported}
          onClose={() => setImporting(false)}
        />
      )}
    </>
  );
}
