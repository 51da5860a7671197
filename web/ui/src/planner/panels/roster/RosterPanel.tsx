import { useState } from "preact/hooks";
import { Loaded, Tabs } from "../../../components";
import { t } from "../../../lib/i18n";
import { unreturned, useRoster } from "./data";
import { Equipment } from "./Equipment";
import { People } from "./People";
import { Shifts } from "./Shifts";

export function RosterPanel() {
  const resource = useRoster();
  const [view, setView] = useState("people");
  return (
    <div class="roster">
      <h2>{t("Roster", "Presenze")}</h2>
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
            <div class="stack">
              {view === "people" && <People rescuers={roster.rescuers} />}
              {view === "equipment" && <Equipment roster={roster} />}
              {view === "shifts" && <Shifts roster={roster} />}
            </div>
          </Tabs>
        )}
      </Loaded>
    </div>
  );
}
