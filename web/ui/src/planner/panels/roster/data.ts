import { api, unwrap } from "../../../api/client";
import { t } from "../../../lib/i18n";
import { useResource } from "../../../lib/resource";
import { inSearch } from "../../store";
import { versionIgnoring } from "../../versions";

const loadRoster = () => unwrap(api.GET("/searches/{id}/roster", inSearch()));

export type Roster = Awaited<ReturnType<typeof loadRoster>>;
export type Rescuer = Roster["rescuers"][number];
export type Loan = Roster["equipment"][number];

export const useRoster = () => useResource(loadRoster, [], versionIgnoring("log.", "track.", "object."));

/** Tells namesakes apart in a list to pick from. */
export const pickLabel = ({ id, name, body }: Rescuer) => [name, body, `n. ${id}`].filter(Boolean).join(" · ");

/** The server's rule: case and the order of the words do not matter. */
export const nameKey = (name: string) => name.trim().toLowerCase().split(/\s+/).sort().join(" ");

export const byName = (people: Rescuer[]) => people.toSorted((a, b) => a.name.localeCompare(b.name, "it"));

export const kindLabel = (kind: Loan["kind"]) => ({ gps: "GPS", radio: "Radio", map: t("Map", "Carta") })[kind];

export const unreturned = ({ equipment }: Roster) => equipment.filter(({ returned_at }) => !returned_at);
