import { Table } from "../../components";
import { t } from "../../lib/i18n";
import { board, select, selection, stateLabel } from "../store";

export function SidePanel() {
  return (
    <div class="page page-wide">
      <h1>{board.value?.search.locality}</h1>
      <Table
        label={t("Missions", "Mission")}
        columns={[
          { header: "Mission", cell: ({ code }) => code },
          { header: t("State", "Stato"), cell: ({ state }) => stateLabel(state) },
        ]}
        rows={board.value?.missions.filter(({ withdrawn }) => !withdrawn) ?? []}
        rowKey={({ code }) => code}
        isSelected={({ code }) => selection.value?.name === code}
        onRowClick={({ code }) => select({ kind: "mission", name: code })}
      />
    </div>
  );
}
