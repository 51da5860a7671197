import { t } from "../lib/i18n";

export const noTransportReasons = () => ({
  treated_on_scene: t("Treated on scene", "Trattato sul posto"),
  refused: t("Refuses transport", "Rifiuta il trasporto"),
  not_found: t("Not found", "Non trovato"),
  dead: t("Dead", "Deceduto"),
  other_vehicle: t("Carried by another vehicle", "Trasportato da altro mezzo"),
});
