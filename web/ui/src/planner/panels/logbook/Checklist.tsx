import { Check } from "lucide-preact";
import { Badge, Button } from "../../../components";
import { formatDateTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { canEdit } from "../../store";
import type { Tick } from "./log";

export function Checklist({ ticks, onTick }: { ticks: Tick[]; onTick(body: string): void }) {
  const missing = ticks.filter(({ notice }) => !notice).length;
  return (
    <details>
      <summary>
        {t("Bodies to notify", "Enti da avvisare")}{" "}
        <Badge tone={missing > 0 ? "warning" : "success"}>
          {ticks.length - missing}/{ticks.length}
        </Badge>
      </summary>
      <ul class="plain-list">
        {ticks.map(({ body, name, notice }) => (
          <li key={body} class="item-row">
            <span class="grow">{name}</span>
            {notice && (
              <span class="small numeric">
                ✓ {formatDateTime(notice.at)} · {notice.from || notice.actor}
              </span>
            )}
            {!notice && canEdit.value && (
              <Button size="small" icon={Check} onClick={() => onTick(body)}>
                {t("Mark as notified", "Segna l'avviso")}
              </Button>
            )}
          </li>
        ))}
      </ul>
    </details>
  );
}
