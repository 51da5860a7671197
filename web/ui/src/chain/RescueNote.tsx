import type { Schemas } from "../api/client";
import { Badge } from "../components";
import { t } from "../lib/i18n";

/** Marks a call that came from a search, with its INDIA code and whether it is an exercise. */
export function RescueNote({ rescue }: { rescue?: Schemas["HandoverRescue"] }) {
  if (!rescue) return null;
  const { exercise, india, rescued = 1 } = rescue;
  return (
    <span class="row row-wrap">
      {exercise && <Badge tone="warning">{t("EXERCISE", "ESERCITAZIONE")}</Badge>}
      <Badge tone="info">{t("From a search", "Da una ricerca")}</Badge>
      {india && <Badge>{india}</Badge>}
      {rescued > 1 && <Badge>{t(`${rescued} people`, `${rescued} persone`)}</Badge>}
    </span>
  );
}
