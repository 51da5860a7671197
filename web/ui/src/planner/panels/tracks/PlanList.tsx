import { Checkbox } from "../../../components";
import { t } from "../../../lib/i18n";
import { useOverlay } from "../../store";
import { sizeOf } from "../parts";
import { type Arrival, type Plan, update } from "./arrivals";
import { COLOURS } from "./look";

/** The shapes of a file, to be ticked here or clicked on the map. */
export function PlanList({ arrival: { key, chosen }, plans }: { arrival: Arrival; plans: Plan[] }) {
  const sound = plans.filter(({ problem }) => !problem);
  const ticked = new Set(chosen);
  const toggle = (plan: Plan) =>
    update(key, { chosen: sound.filter((other) => ticked.has(other) !== (other === plan)) });
  const nameOf = (plan: Plan, index: number) => plan.name || t(`Shape ${index + 1}`, `Forma ${index + 1}`);
  const features = () =>
    plans
      .map((plan, index) => ({
        geometry: plan.geometry,
        label: nameOf(plan, index),
        colour: ticked.has(plan) ? COLOURS.marked : COLOURS.dropped,
        dashed: !ticked.has(plan),
        filled: ticked.has(plan),
        onClick: () => toggle(plan),
      }))
      .filter(({ geometry }) => geometry);
  useOverlay(features, [plans, chosen]);

  if (plans.length === 0)
    return <p class="muted">{t("No shape to make a mission of.", "Nessuna forma da cui creare una mission.")}</p>;
  const count = `${chosen.length}/${plans.length}`;
  return (
    <div class="stack stack-tight">
      <Checkbox
        label={<strong>{t(`Import as missions (${count})`, `Importa come mission (${count})`)}</strong>}
        value={chosen.length > 0}
        disabled={sound.length === 0}
        onChange={(all) => update(key, { chosen: all ? sound : [] })}
      />
      <ul class="plain-list plan-list">
        {plans.map((plan, index) => (
          <li key={index}>
            <div class="row">
              <div class="grow">
                <Checkbox
                  label={nameOf(plan, index)}
                  value={ticked.has(plan)}
                  disabled={Boolean(plan.problem)}
                  onChange={() => toggle(plan)}
                />
              </div>
              <span class="muted numeric">{sizeOf(plan)}</span>
            </div>
            {(plan.problem || plan.doubt) && (
              <p class={plan.problem ? "field-error" : "field-hint"}>{plan.problem || plan.doubt}</p>
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}
