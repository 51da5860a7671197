import { useState } from "preact/hooks";
import { upload } from "../api/upload";
import { useAction } from "../lib/action";
import { t } from "../lib/i18n";
import { toast } from "../lib/toast";
import { Dialog } from "./Dialog";
import { ErrorNotice, Notice } from "./display";
import { FileDrop } from "./FileDrop";
import { Form } from "./Form";
import { type Column, Table } from "./Table";

interface Row {
  row: number;
  cells: Record<string, string>;
  problem?: string;
  note?: string;
}

interface List {
  columns: { key: string; label: { en: string; it: string } }[];
  ignored: string[];
  rows: Row[];
}

interface Props {
  title: string;
  /** The path given to table.ImportRoutes, with its parameters filled in. */
  path: string;
  /** Says which columns are read. */
  hint: string;
  onImported?(): unknown;
  onClose(): void;
}

const SHOWN_ROWS = 200;
const goodRows = (list?: List) => list?.rows.filter(({ problem }) => !problem) ?? [];

/** Imports a CSV or XLSX list: shows what would be taken and what left out, then asks to confirm. */
export function TableImport({ title, path, hint, onImported, onClose }: Props) {
  const [chosen, setChosen] = useState<{ file: File; list: List }>();
  const preview = useAction(async ([file]: File[]) => {
    setChosen(undefined);
    if (file) setChosen({ file, list: await upload<List>(`${path}/preview`, { file }) });
  });
  const count = goodRows(chosen?.list).length;

  async function confirm() {
    const list = await upload<List>(path, { file: chosen?.file });
    const taken = goodRows(list).length;
    const left = list.rows.length - taken;
    toast(t(`Rows imported: ${taken}; left out: ${left}`, `Righe importate: ${taken}; escluse: ${left}`));
    await onImported?.();
    onClose();
  }

  return (
    <Dialog title={title} wide onClose={onClose}>
      <Form
        submitLabel={t(`Import (${count})`, `Importa (${count})`)}
        disabled={count === 0}
        onSubmit={confirm}
        onCancel={onClose}
      >
        <FileDrop
          label={chosen?.file.name ?? t("Choose a CSV or XLSX file", "Scegli un file CSV o XLSX")}
          hint={hint}
          accept=".csv,.tsv,.txt,.xlsx"
          multiple={false}
          onFiles={preview.run}
        />
        <ErrorNotice error={preview.error} />
        {chosen && <Preview list={chosen.list} />}
      </Form>
    </Dialog>
  );
}

function Preview({ list }: { list: List }) {
  const bad = list.rows.filter(({ problem }) => problem);
  const rows = [...bad, ...goodRows(list)].slice(0, SHOWN_ROWS);
  const more = list.rows.length - rows.length;
  const columns: Column<Row>[] = [
    { header: t("Row", "Riga"), cell: ({ row }) => row },
    ...list.columns.map(({ key, label }) => ({ header: t(label.en, label.it), cell: ({ cells }: Row) => cells[key] })),
    {
      header: t("Remarks", "Osservazioni"),
      cell: ({ problem, note }) => (problem ? <span class="field-error">{problem}</span> : note),
    },
  ];
  return (
    <>
      {bad.length > 0 && (
        <Notice tone="warning" title={t("Rows that will be left out", "Righe che saranno escluse")}>
          {bad.map(({ row }) => row).join(", ")}
        </Notice>
      )}
      {list.ignored.length > 0 && (
        <Notice title={t("Columns not read", "Colonne non lette")}>{list.ignored.join(", ")}</Notice>
      )}
      <Table label={t("Preview", "Anteprima")} columns={columns} rows={rows} rowKey={({ row }) => row} />
      {more > 0 && <p class="muted">{t(`And ${more} more.`, `E altre ${more}.`)}</p>}
    </>
  );
}
