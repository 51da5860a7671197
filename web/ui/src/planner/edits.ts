import { api, type Schemas, unwrap } from "../api/client";
import { Problem } from "../api/problem";
import { t } from "../lib/i18n";
import { toast } from "../lib/toast";
import { type GeoJson, type Item, itemAt } from "./items";
import { inSearch, type Mission, pushUndo, type Reference, refresh, searchId, select } from "./store";

/** A mission or an object at one version. */
type Revision = Pick<Item, "kind" | "name" | "version">;

const revisionOf = ({ code, version }: Mission): Revision => ({ kind: "mission", name: code, version });
const namesOf = (revisions: Revision[]) => revisions.map(({ name }) => name).join(", ");
const keyOf = ({ kind, name, version }: Revision) => `${searchId.peek()} ${kind} ${name} ${version}`;

// Undoing makes a new version with old content. This leads from the old number to the new, so that undo can go on.
const revivedAs = new Map<string, number>();

function latest(revision: Revision): Revision {
  const version = revivedAs.get(keyOf(revision));
  return version ? latest({ ...revision, version }) : revision;
}

/** Refuses to undo over a later change, such as another operator's edit or a verdict. */
function checkUnchanged(revision: Revision): void {
  const { name, version } = latest(revision);
  if (itemAt(revision)?.version === version) return;
  const detail = t(
    `${name} has changed since, so this can no longer be undone.`,
    `${name} ha avuto altre modifiche: non si può più annullare.`,
  );
  throw new Problem(409, "changed_since", detail);
}

/** Shows a change and offers its undo, which holds while the things that it `left` stay as they are. */
async function done(label: string, left: Revision[], revert?: () => Promise<unknown>): Promise<void> {
  await refresh();
  if (!revert) return void toast(label);
  pushUndo(label, async () => {
    await refresh();
    left.forEach(checkUnchanged);
    await revert().finally(refresh);
  });
}

/** Returns the new version. The board is not refreshed. */
export async function sendWithdrawal({ kind, name }: Reference, verb: "withdraw" | "restore"): Promise<number> {
  const changed = await (kind === "mission"
    ? unwrap(api.POST(`/searches/{id}/missions/{code}/${verb}`, inSearch({ code: name })))
    : unwrap(api.POST(`/searches/{id}/objects/{name}/${verb}`, inSearch({ name }))));
  return changed.version;
}

async function setGeometry({ kind, name, version }: Revision, geometry: GeoJson): Promise<number> {
  if (kind === "mission") {
    const body = { version, geometry };
    return (await unwrap(api.PATCH("/searches/{id}/missions/{code}", { ...inSearch({ code: name }), body }))).version;
  }
  const [lon, lat] = geometry.coordinates as number[];
  const position = () => `${lat?.toFixed(7)}, ${lon?.toFixed(7)}`;
  const body =
    geometry.type === "Point" ? { version, position: position(), confirm_position: true } : { version, geometry };
  return (await unwrap(api.PATCH("/searches/{id}/objects/{name}", { ...inSearch({ name }), body }))).version;
}

async function withdrawAll(revisions: Revision[]): Promise<void> {
  for (const revision of revisions) await sendWithdrawal(revision, "withdraw");
}

async function restore(item: Revision): Promise<void> {
  revivedAs.set(keyOf(item), await sendWithdrawal(item, "restore"));
}

async function restoreShape(item: Item, now: Revision): Promise<void> {
  revivedAs.set(keyOf(item), await setGeometry(latest(now), item.geometry));
}

function created(made: Revision[]): Promise<void> {
  return done(t(`${namesOf(made)} on the map`, `${namesOf(made)} sulla mappa`), made, () => withdrawAll(made));
}

export async function createMission(geometry: GeoJson, avoidOverlap: boolean): Promise<void> {
  const body = { geometry, avoid_overlap: avoidOverlap };
  await created([revisionOf(await unwrap(api.POST("/searches/{id}/missions", { ...inSearch(), body })))]);
}

export async function restrict(geometry: GeoJson): Promise<void> {
  const { name, version } = await unwrap(
    api.POST("/searches/{id}/restricted-areas", { ...inSearch(), body: { geometry } }),
  );
  await created([{ kind: "object", name, version }]);
  select({ kind: "object", name });
}

export async function fill({ name }: Item): Promise<void> {
  const { missions } = await unwrap(api.POST("/searches/{id}/areas/{name}/fill", inSearch({ name })));
  await created(missions.map(revisionOf));
}

// Ground taken from a verdict cannot be given back to it, so such changes have no undo.
export const isSearched = ({ sheet }: Item) => sheet.state === "BATTUTA";

export async function reshape(item: Item, geometry: GeoJson): Promise<void> {
  const now = { ...item, version: await setGeometry(item, geometry) };
  const revert = isSearched(item) ? undefined : () => restoreShape(item, now);
  await done(t(`${item.name}: change saved`, `${item.name}: modifica salvata`), [now], revert);
}

export async function split(item: Item, line: GeoJson): Promise<void> {
  const call = { ...inSearch({ code: item.name }), body: { line, version: item.version } };
  const pieces = (await unwrap(api.POST("/searches/{id}/missions/{code}/split", call))).missions.map(revisionOf);
  await done(
    t(`${item.name} split into ${namesOf(pieces)}`, `${item.name} divisa in ${namesOf(pieces)}`),
    pieces,
    async () => {
      // The outline goes back first: if the link drops halfway, no ground is left out of the plan.
      for (const piece of pieces)
        await (piece.name === item.name ? restoreShape(item, piece) : sendWithdrawal(piece, "withdraw"));
    },
  );
}

export async function merge(parts: Item[]): Promise<void> {
  const body = { codes: parts.map(({ name }) => name) };
  const whole = revisionOf(await unwrap(api.POST("/searches/{id}/missions/merge", { ...inSearch(), body })));
  async function separate() {
    for (const part of parts) if (part.name !== whole.name) await restore(part);
    for (const part of parts) if (part.name === whole.name) await restoreShape(part, whole);
  }
  const label = t(`${namesOf(parts)} merged into ${whole.name}`, `${namesOf(parts)} unite in ${whole.name}`);
  await done(label, [whole], parts.some(isSearched) ? undefined : separate);
}

/** Takes a mission or an object off the map, with an undo. */
export async function withdraw(item: Revision): Promise<void> {
  await sendWithdrawal(item, "withdraw");
  select(undefined);
  await done(t(`${item.name}: withdrawn`, `${item.name}: ritiro dalla mappa`), [], () => restore(item));
}

export async function planAll(drafts: Schemas["MissionDraft"][]): Promise<void> {
  const body = { missions: drafts };
  const { missions } = await unwrap(api.POST("/searches/{id}/missions/batch", { ...inSearch(), body }));
  await created(missions.map(revisionOf));
}
