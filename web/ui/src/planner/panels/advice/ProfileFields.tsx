import { api, type Schemas } from "../../../api/client";
import { ErrorNotice, SelectField } from "../../../components";
import { useAction } from "../../../lib/action";
import { formatDistance } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { inSearch } from "../../store";
import { change } from "../editing";
import "./advice.css";

type Profile = Schemas["AdviceProfile"];

function whyNoRings({ category, terrain }: Profile): string {
  if (!category) return t("Choose a category to see past cases.", "Scegli la categoria per vedere i casi passati.");
  if (!terrain) return t("No elevation model here: choose the terrain.", "Qui mancano le quote: scegli il terreno.");
  return t(
    "The table has no distances for this category on this terrain.",
    "La tabella non ha distanze per questa categoria su questo terreno.",
  );
}

/** The person's category and the terrain, saved as soon as they are chosen, and the source of their distances. */
export function ProfileFields({ profile }: { profile: Profile }) {
  const { person, category_version: version, cases, relief_m } = profile;
  const save = useAction((call: Promise<{ data?: unknown }>) => change(call));
  function saveCategory(value: string) {
    const answers = [{ person, field: "category", value, version }];
    void save.run(api.PATCH("/searches/{id}/sar-form", { ...inSearch(), body: { answers } }));
  }
  function saveTerrain(terrain: string) {
    if (terrain !== "mountain" && terrain !== "flat") return;
    void save.run(api.POST("/searches/{id}/advice/terrain", { ...inSearch(), body: { terrain } }));
  }
  const relief = relief_m === undefined ? undefined : formatDistance(relief_m);
  return (
    <>
      <SelectField
        label={t("Person's category", "Categoria della persona")}
        hint={t("Saved in the SAR form.", "Salvata nel Modulo SAR.")}
        placeholder="—"
        options={profile.categories}
        value={profile.category}
        onChange={saveCategory}
      />
      <SelectField
        label={t("Terrain", "Terreno")}
        hint={relief && t(`Proposed: ${relief} of relief within 2 km.`, `Proposto: ${relief} di dislivello in 2 km.`)}
        placeholder={profile.terrain ? undefined : "—"}
        options={[
          { value: "mountain", label: t("Mountain", "Montagna") },
          { value: "flat", label: t("Flat", "Pianura") },
        ]}
        value={profile.terrain}
        onChange={saveTerrain}
      />
      <ErrorNotice error={save.error} />
      <p class="muted small">
        {cases === 0
          ? whyNoRings(profile)
          : t(
              `${cases} cases in temperate regions. Koester, Lost Person Behavior (2008), read through public transcriptions.`,
              `${cases} casi in regioni temperate. Koester, Lost Person Behavior (2008), letto da trascrizioni pubbliche.`,
            )}
      </p>
    </>
  );
}
