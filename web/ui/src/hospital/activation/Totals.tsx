import { Facts, Loaded } from "../../components";
import { t } from "../../lib/i18n";
import { ColourBadge, colours } from "../colours";
import { patientsLoad, usePatients } from "../store";

/** The patients by colour, and the deaths. For clinicians. */
export function Totals() {
  const totals = usePatients()?.totals;
  if (!totals) return <Loaded resource={patientsLoad}>{() => null}</Loaded>;
  return (
    <>
      <div class="row row-wrap">
        {colours.map((colour) => (
          <span key={colour}>
            <ColourBadge colour={colour} /> <strong>{totals.by_colour[colour] ?? 0}</strong>
          </span>
        ))}
      </div>
      <Facts
        items={[
          [t("Patients", "Pazienti"), totals.patients],
          [t("Of them not MAF", "Di cui non MAF"), totals.not_maf],
          [t("Deaths in the department", "Deceduti in pronto soccorso"), totals.deaths],
          [t("Dead on arrival", "Giunti cadavere"), totals.dead_on_arrival],
          [t("Records sharing a number", "Schede con lo stesso numero"), totals.clashes || undefined],
        ]}
      />
    </>
  );
}
