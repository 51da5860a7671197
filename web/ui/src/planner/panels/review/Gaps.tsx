import { Plus } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { api, type Schemas, unwrap } from "../../../api/client";
import { Button, IconButton } from "../../../components";
import { t } from "../../../lib/i18n";
import { toast } from "../../../lib/toast";
import { canEdit, datasheets, inSearch, refresh, useOverlay, zoomTo } from "../../store";
import { sizeOf } from "../parts";
import type { Reviewed } from "./ReviewPanel";

const FIRST_ROWS = 5;
const MAX_LABELS = 20;

export async function announce({ missions }: Schemas["MissionSeveral"]): Promise<void> {
  await refresh();
  const codes = missions.map(({ code }) => code).join(", ");
  toast(t(`New missions: ${codes}`, `Nuove mission: ${codes}`));
}

async function makeMissions(code: string, gaps?: number[]): Promise<void> {
  await announce(
    await unwrap(api.POST("/searches/{id}/missions/{code}/gaps", { ...inSearch({ code }), body: { gaps } })),
  );
}

const layerColour = (layer: string) => datasheets.value?.layers.find(({ name }) => name === layer)?.colour;

/** The map's own layers tint swept ground and gaps; this outlines and numbers the gaps of one mission. */
export function Gaps({ mission: { code }, review }: Reviewed) {
  const [marked, setMarked] = useState<number>();
  const [all, setAll] = useState(false);
  // Until something is swept, the only gap is the mission itself.
  const gaps = review.swept ? review.gaps.features : [];
  useEffect(() => setMarked(undefined), [review.covered]);
  const outlines = () =>
    gaps.map(({ geometry }, index) => ({
      geometry,
      colour: layerColour("gaps"),
      label: index < MAX_LABELS || index === marked ? `${index + 1}` : undefined,
      emphasis: index === marked,
      filled: index === marked,
    }));
  useOverlay(outlines, [review, marked]);
  if (gaps.length === 0) return null;

  return (
    <div class="stack stack-tight">
      <div class="row">
        <h3 class="grow">{t(`Gaps (${gaps.length})`, `Lacune (${gaps.length})`)}</h3>
        {canEdit.value && (
          <Button size="small" onClick={() => makeMissions(code)}>
            {t("Make missions of the gaps", "Crea mission dalle lacune")}
          </Button>
        )}
      </div>
      <ol class="plain-list pick-list" aria-label={t("Gaps", "Lacune")}>
        {gaps.slice(0, all ? undefined : FIRST_ROWS).map(({ geometry, properties: gap }, index) => (
          <li key={gap.index}>
            <button
              type="button"
              class="pick"
              aria-current={index === marked}
              onClick={() => {
                setMarked(index);
                zoomTo(geometry);
              }}
            >
              <span class="grow">{t(`Gap ${index + 1}`, `Lacuna ${index + 1}`)}</span>
              <span class="numeric">{sizeOf(gap)}</span>
            </button>
            {canEdit.value && (
              <IconButton
                icon={Plus}
                size="small"
                label={t(`Make a mission of gap ${index + 1}`, `Crea una mission dalla lacuna ${index + 1}`)}
                onClick={() => makeMissions(code, [gap.index])}
              />
            )}
          </li>
        ))}
      </ol>
      {!all && gaps.length > FIRST_ROWS && (
        <Button size="small" variant="quiet" onClick={() => setAll(true)}>
          {t("Show all", "Mostra tutte")}
        </Button>
      )}
    </div>
  );
}
