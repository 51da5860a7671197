import { Printer } from "lucide-preact";
import { isStaff } from "../../../account/session";
import { Badge, Button } from "../../../components";
import { formatDateTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { print, useDesk } from "./desk";

function useSheet(code: string) {
  return useDesk().data.value?.sheets.find(({ mission }) => mission === code);
}

function describe(changed: string[]): string {
  const names: Record<string, string> = {
    outline: t("outline", "contorno"),
    restricted: t("restricted ground", "aree interdette"),
    teams: t("teams", "squadre"),
  };
  return `${t("Changed since", "Modifiche successive")}: ${changed.map((what) => names[what]).join(", ")}.`;
}

export function StaleSheetBadge({ code }: { code: string }) {
  const changed = useSheet(code)?.changed ?? [];
  if (changed.length === 0) return null;
  return (
    <Badge tone="danger" title={describe(changed)}>
      {t("Sheet out of date", "Scheda da ristampare")}
    </Badge>
  );
}

export function SheetButton({ code }: { code: string }) {
  const sheet = useSheet(code);
  if (!isStaff()) return null;
  return (
    <div class="stack stack-tight">
      <Button icon={Printer} onClick={() => print(`missions/${code}/sheet.pdf`)}>
        {t("Print the team sheet", "Stampa la scheda squadra")}
      </Button>
      {sheet && (
        <p class="muted small">
          {t("Printed on", "Stampata il")} {formatDateTime(sheet.printed_at)}.{" "}
          {sheet.changed.length > 0 && <strong>{describe(sheet.changed)}</strong>}
        </p>
      )}
    </div>
  );
}
