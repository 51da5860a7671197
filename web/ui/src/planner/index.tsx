import { Page } from "../components";
import { t } from "../lib/i18n";

export default function Planner() {
  return <Page title={t("Searches", "Ricerche")} />;
}
