import { useState } from "preact/hooks";
import { hasRole } from "../../../account/session";
import { Empty, Loaded, Tabs } from "../../../components";
import { t } from "../../../lib/i18n";
import { unreturned, useRoster } from "./data";
import { Equipment } from "./Equipment";
import { People } from "./People";
import { Shifts } from "./Shifts";

export function RosterPanel() {
  if (hasRole("operator", "dts")) return <StaffRoster />;
  return <Empty title={t("The roster is for operators and the DTS", "Le presenze sono riservate a operatori e DTS")} />;
}

function StaffRoster() {
  const resource = useRoster();
  const [view, setView] = useState("people");
  return (
    <Loaded resource={resource}>
      {(roster) => (
        <Tabs
          label={t("Roster", "Presenze")}
          value={view}
          onChange={setView}
          tabs={[
            { id: "people", label: t("People", "Persone") },
            { id: "equipment", label: t("Equipment", "Materiale"), count: unreturned(roster).length },
            { id: "shifts", label: t("Shifts", "Turni") },
          ]}
        >
          <div class="stack roster">
            {view === "people" && <People rescuers={roster.rescuers} />}
            {view === "equipment" && <Equipment roster={roster} />}
            {view === "shifts" && <Shifts roster={roster} />}
          </div>
        </Tabs>
      )}
    </Loaded>
  );
}
