import { Loaded, Notice } from "../../../components";
import { t } from "../../../lib/i18n";
import { kindLabel, unreturned, useRoster } from "./data";

/** What closing the search does to the roster, and what it leaves outstanding. */
export function ClosingNotices() {
  return (
    <Loaded resource={useRoster()}>
      {(roster) => {
        const staying = roster.rescuers
          .filter(({ present, out_since }) => present && !out_since)
          .map(({ name }) => name);
        const missing = unreturned(roster).map(({ kind, label, team }) => `${kindLabel(kind)} ${label} (${team})`);
        return (
          <>
            {staying.length > 0 && (
              <Notice
                title={t(
                  `Closing checks out those still present (${staying.length})`,
                  `La chiusura registra l'uscita dei presenti (${staying.length})`,
                )}
              >
                {staying.join(", ")}
              </Notice>
            )}
            {missing.length > 0 && (
              <Notice tone="warning" title={t("Equipment not returned", "Materiale non restituito")}>
                {missing.join(", ")}
              </Notice>
            )}
          </>
        );
      }}
    </Loaded>
  );
}
