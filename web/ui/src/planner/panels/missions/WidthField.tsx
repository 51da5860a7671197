import { NumberField } from "../../../components";
import type { Bound } from "../../../components/fields";
import { t } from "../../../lib/i18n";

export function WidthField(props: Bound<number | undefined> & { required?: boolean }) {
  return (
    <NumberField
      label={t("Sweep width for each GPS", "Larghezza di battuta per ogni GPS")}
      unit="m"
      placeholder="15"
      hint={t(
        "Published widths for one searcher and an adult: from about 17 m in dense forest to 142 m in open forest; about a third at night; 95 m for air-scent dogs (Koester; Chiacchia). Count those who walk abreast of the GPS. In doubt, keep it low.",
        "Valori pubblicati per un cercatore e un adulto: da circa 17 m nel bosco fitto a 142 m nel bosco rado; circa un terzo di notte; 95 m per i cani da scovo (Koester; Chiacchia). Conta chi cammina affiancato al GPS. Nel dubbio, tienila bassa.",
      )}
      {...props}
    />
  );
}
