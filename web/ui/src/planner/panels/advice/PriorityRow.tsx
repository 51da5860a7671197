import { useState } from "preact/hooks";
import { hasRole } from "../../../account/session";
import { api } from "../../../api/client";
import { Badge, Button, Dialog, Form, NumberField, TextArea, useDraft } from "../../../components";
import { formatDistance, formatDuration, formatNumber, formatPercent } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { canEdit, inSearch, type Mission, zoomTo } from "../../store";
import { change } from "../editing";
import { AssignButton } from "../missions/AssignDialog";
import { sizeOf } from "../parts";
import { darkness, type Priority, sortieTime } from "./estimates";

export const chance = (share: number) =>
  share < 0.001 ? `< ${formatNumber(0.1, 1)} %` : `${formatNumber(share * 100, 1)} %`;

function reasons(estimate: Priority, mission: Mission, centre?: string): string {
  const { distance_m, slope_deg, pod, factor, walk_hours } = estimate;
  const walk = formatDuration(Math.ceil(walk_hours * 60) * 60);
  return [
    sizeOf(mission),
    distance_m !== undefined && `${formatDistance(distance_m)} ${t("from", "da")} ${centre}`,
    slope_deg !== undefined && `${t("slope", "pendenza")} ${formatNumber(slope_deg)}°`,
    walk_hours > 0 && t(`${walk} walk each way`, `${walk} di cammino a tratta`),
    pod > 0
      ? `${t("POD so far", "POD finora")} ${formatPercent(pod)}`
      : t("no sweep counted", "nessuna battuta contata"),
    factor !== 1 && `${t("DTS's weight", "peso del DTS")} × ${formatNumber(factor, 2)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

const suited = (resource: Priority["resource"]) =>
  ({
    water: t(
      "Water: SMZ, SA or FLU; the time is for dry land",
      "Acqua: SMZ, SA o FLU; il tempo vale per la terraferma",
    ),
    steep: t("Steep: SAF, with drones or aircraft", "Ripido: SAF, con droni o elicottero"),
    land: t("Ground team; dogs may help", "Squadra a terra; utili i cinofili"),
    foot: t("Ground team", "Squadra a terra"),
  })[resource];

export function PriorityRow({ estimate, mission, centre }: { estimate: Priority; mission: Mission; centre?: string }) {
  const [weighing, setWeighing] = useState(false);
  const warning = mission.state === "DA_BATTERE" && estimate.after_sunset && darkness(estimate);
  return (
    <li class="stack stack-tight advice-box">
      <div class="row">
        <Button
          size="small"
          title={t("Show on the map", "Mostra sulla mappa")}
          onClick={() => zoomTo(mission.geometry)}
        >
          {mission.code}
        </Button>
        <strong class="grow">
          {chance(estimate.success_per_hour)} {t("per hour", "all'ora")}
        </strong>
        {mission.state === "DA_BATTERE" && <AssignButton mission={mission} size="small" />}
      </div>
      <span>
        {t("Probability", "Probabilità")} {chance(estimate.probability)} · {t("about", "circa")} {sortieTime(estimate)}
      </span>
      <span class="muted small">{reasons(estimate, mission, centre)}</span>
      <div class="row">
        <span class="grow small">{suited(estimate.resource)}</span>
        {canEdit.value && hasRole("dts") && (
          <Button size="small" variant="quiet" onClick={() => setWeighing(true)}>
            {t("Adjust", "Correggi")}
          </Button>
        )}
      </div>
      {warning && (
        <span>
          <Badge tone="warning">{warning}</Badge>
        </span>
      )}
      {weighing && <WeightDialog estimate={estimate} onClose={() => setWeighing(false)} />}
    </li>
  );
}

function WeightDialog({ estimate, onClose }: { estimate: Priority; onClose(): void }) {
  const { code } = estimate;
  const draft = useDraft({ factor: estimate.factor as number | undefined, note: "", version: estimate.factor_version });
  async function save() {
    const body = { ...draft.values, factor: draft.values.factor ?? 1 };
    await change(api.POST("/searches/{id}/missions/{code}/weight", { ...inSearch({ code }), body }));
    onClose();
  }
  return (
    <Dialog title={t(`Probability of ${code}`, `Probabilità di ${code}`)} onClose={onClose}>
      <Form submitLabel={t("Save", "Salva")} onSubmit={save} onCancel={onClose}>
        <NumberField
          label={t("Weight", "Peso")}
          hint={t("From 0.1 to 10: 2 is twice as likely, 1 is no change.", "Da 0,1 a 10: 2 raddoppia, 1 non corregge.")}
          required
          {...draft.bind("factor")}
        />
        <TextArea label={t("Reason, for the record", "Motivo, per il cronologico")} required {...draft.bind("note")} />
      </Form>
    </Dialog>
  );
}
