import { api, unwrap } from "../../../api/client";
import { formatDistance, formatHectares } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { inSearch } from "../../store";

export function propose(name: string, target_ha: number) {
  return unwrap(api.POST("/searches/{id}/areas/{name}/zoning", { ...inSearch({ name }), body: { target_ha } }));
}

export type Proposal = Awaited<ReturnType<typeof propose>>;
export type Proposed = Proposal["features"][number];
export type Kind = Proposed["properties"]["kind"];

export function kindLabel(kind: Kind): string {
  return { zone: t("Zones", "Zone"), line: t("Routes", "Percorsi"), point: t("Points", "Punti") }[kind];
}

export function summary({ properties }: Proposed): string {
  const { area_ha, length_m, ground, resource, description } = properties;
  const special = { water: t("water", "acqua"), steep: t("very steep", "molto ripida") }[ground as string];
  return [
    area_ha && formatHectares(area_ha),
    length_m && formatDistance(length_m),
    special && `${special}: ${resource?.join(", ")}`,
    description,
  ]
    .filter(Boolean)
    .join(" · ");
}

/** Another operator may have drawn a zone since the proposal was made, so overlaps are still left out. */
export function draftOf({ geometry, properties: { kind, description, descrizione_l, water } }: Proposed) {
  return { geometry, description, descrizione_l, water, avoid_overlap: kind === "zone" };
}
