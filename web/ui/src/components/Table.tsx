import type { ComponentChildren } from "preact";

export interface Column<Row> {
  header: string;
  cell(row: Row): ComponentChildren;
  /** Aligns to the right, for numbers and buttons. */
  end?: boolean;
}

interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  rowKey(row: Row): string | number;
  /** A convenience for the mouse: also put a link or button in the row, for the keyboard. */
  onRowClick?(row: Row): void;
  isSelected?(row: Row): boolean;
  empty?: ComponentChildren;
}

export function Table<Row>({ label, columns, rows, rowKey, onRowClick, isSelected, empty }: TableProps<Row>) {
  if (rows.length === 0 && empty) return <>{empty}</>;

  function click(event: MouseEvent, row: Row) {
    if (!(event.target as Element).closest("a, button, input, select, label, dialog")) onRowClick?.(row);
  }

  return (
    <div class="table-frame">
      <table class={onRowClick ? "table table-clickable" : "table"} aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ header, end }) => (
              <th key={header} scope="col" class={end ? "end" : undefined}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={rowKey(row)} aria-current={isSelected?.(row)} onClick={(event) => click(event, row)}>
              {columns.map(({ header, cell, end }) => (
                <td key={header} class={end ? "end" : undefined}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
