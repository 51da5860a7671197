import { api, type Schemas, unwrap } from "../../../api/client";
import { t } from "../../../lib/i18n";
import { board, inSearch, pushUndo, refresh, select, selection, type Track } from "../../store";

type Corrections = Schemas["RecordingCorrections"];
export type Owner = Schemas["RecordingLabel"];

async function edit(track: Track, change: Omit<Schemas["RecordingEdit"], "version">): Promise<Track> {
  const body = { version: track.version, ...change };
  const changed = await unwrap(
    api.PATCH("/searches/{id}/tracks/{track}", { ...inSearch({ track: track.id }), body }),
  ).finally(refresh);
  if (selection.peek()?.name === track.name) select({ kind: "track", name: changed.name });
  return changed;
}

/** The track as it is now, so that several changes can be undone in turn. */
function current(track: Track): Track {
  return board.peek()?.tracks.find(({ id }) => id === track.id) ?? track;
}

/** Changes some of a track's corrections, and offers to put those back. */
export async function correct(track: Track, changes: Corrections, done: string): Promise<void> {
  await edit(track, { corrections: { ...track.corrections, ...changes } });
  const before = Object.fromEntries(
    Object.keys(changes).map((key) => [key, track.corrections[key as keyof Corrections]]),
  );
  pushUndo(`${track.name}: ${done}`, () =>
    edit(current(track), { corrections: { ...current(track).corrections, ...before } }),
  );
}

export function declareWalked(track: Track, walked: boolean): Promise<void> {
  const done = walked ? t("walked by day", "percorsa di giorno") : t("not confirmed", "conferma tolta");
  return correct(track, { walked_by_day: walked }, done);
}

/** Trims and cuts move with the clock, so that they keep leaving out the same ground. */
export function shiftClock(track: Track, seconds: number): Promise<void> {
  const { shift_s = 0, trim_from, trim_to, cuts } = track.corrections;
  const moved = (at: string) => new Date(Date.parse(at) + seconds * 1000).toISOString();
  const changes = {
    shift_s: shift_s + seconds,
    trim_from: trim_from && moved(trim_from),
    trim_to: trim_to && moved(trim_to),
    cuts: cuts?.map(({ from, to }) => ({ from: moved(from), to: moved(to) })),
  };
  return correct(track, changes, t("clock shifted", "orologio spostato"));
}

export function ownerOf({ mission, team, gps }: Owner): Owner {
  return { mission, team, gps };
}

export async function attach(track: Track, owner: Owner): Promise<void> {
  const { name } = await edit(track, { owner });
  pushUndo(t(`${track.name} is now ${name}`, `${track.name} è ora ${name}`), () =>
    edit(current(track), { owner: ownerOf(track) }),
  );
}

async function postWithdrawal(id: number, withdrawn: boolean): Promise<void> {
  const route = withdrawn ? "/searches/{id}/tracks/{track}/withdraw" : "/searches/{id}/tracks/{track}/restore";
  await api.POST(route, inSearch({ track: id }));
  await refresh();
}

export async function setWithdrawn({ id, name }: Track, withdrawn: boolean): Promise<void> {
  await postWithdrawal(id, withdrawn);
  const done = withdrawn ? t(`${name} withdrawn`, `${name} ritirata`) : t(`${name} restored`, `${name} ripristinata`);
  pushUndo(done, () => postWithdrawal(id, !withdrawn));
}
