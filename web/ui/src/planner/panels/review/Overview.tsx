import { useMemo, useState } from "preact/hooks";
import { api, type Schemas, unwrap } from "../../../api/client";
import { Checkbox, Loaded } from "../../../components";
import { formatHectares } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { paced, useResource } from "../../../lib/resource";
import { inSearch, missionSheet, searchId, stateLabel, useOverlay, zoomTo } from "../../store";
import { groundVersion } from "../../versions";
import { COLOURS } from "../tracks/look";
import "./review.css";

type Totals = Schemas["CoverageOverview"];

function sharesOf(totals: Totals) {
  const ofState = (state: "DA_BATTERE" | "IN_BATTUTA" | "BATTUTA", hectares: number) => ({
    label: stateLabel(state),
    paint: missionSheet({ code: "Z", state })?.colour,
    hectares,
  });
  const searched = ofState("BATTUTA", totals.battuta_ha);
  const striped = `repeating-linear-gradient(135deg, ${searched.paint} 0 3px, var(--text-muted) 3px 5px)`;
  const rare = [
    { label: t("Up for review", "Da rivedere"), paint: striped, hectares: totals.in_review_ha },
    { label: t("Restricted", "Interdetto"), paint: "var(--text-muted)", hectares: totals.restricted_ha },
  ];
  return [
    searched,
    ofState("IN_BATTUTA", totals.in_battuta_ha),
    ofState("DA_BATTERE", totals.da_battere_ha),
    ...rare.filter(({ hectares }) => hectares > 0),
    { label: t("In no zone", "Senza zona"), paint: "var(--line)", hectares: totals.unplanned_ha },
  ];
}

/** The whole search in hectares. */
export function Overview() {
  const load = useMemo(() => paced(() => unwrap(api.GET("/searches/{id}/overview", inSearch()))), []);
  const resource = useResource(load, [searchId.value], groundVersion());
  return <Loaded resource={resource}>{(totals) => <Figures totals={totals} />}</Loaded>;
}

function Figures({ totals }: { totals: Totals }) {
  const [shown, setShown] = useState(false);
  const { untouched } = totals;
  useOverlay(
    () => (shown && untouched ? [{ geometry: untouched, colour: COLOURS.marked }] : undefined),
    [shown, untouched],
  );
  const shares = sharesOf(totals);
  if (shares.every(({ hectares }) => hectares === 0)) return null;

  function show(wanted: boolean) {
    setShown(wanted);
    if (wanted) zoomTo(untouched);
  }
  const size = formatHectares(totals.untouched_ha);
  return (
    <section class="stack stack-tight" aria-label={t("Hectares by state", "Ettari per stato")}>
      <div class="overview-bar" aria-hidden>
        {shares
          .filter(({ hectares }) => hectares > 0)
          .map(({ label, paint, hectares }) => (
            <span key={label} title={label} style={{ flexGrow: hectares * 100, background: paint }} />
          ))}
      </div>
      <dl class="overview-figures">
        {shares.map(({ label, paint, hectares }) => (
          <div key={label} class="row">
            <dt class="grow">
              <span class="overview-key" style={{ background: paint }} /> {label}
            </dt>
            <dd class="numeric">{formatHectares(hectares)}</dd>
          </div>
        ))}
      </dl>
      {untouched && (
        <Checkbox
          label={t(
            `Show what no zone or track has touched: ${size}`,
            `Mostra il terreno senza zone né tracce: ${size}`,
          )}
          value={shown}
          onChange={show}
        />
      )}
    </section>
  );
}
