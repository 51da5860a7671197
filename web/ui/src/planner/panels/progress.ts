import { type Board, board, type Mission, type SearchObject, type Team } from "../store";

export type Sortie = Board["sorties"][number];
export type Assignment = Sortie["assignments"][number];

export const liveMissions = (): Mission[] => board.value?.missions.filter(({ withdrawn }) => !withdrawn) ?? [];
export const liveObjects = (): SearchObject[] => board.value?.objects.filter(({ withdrawn }) => !withdrawn) ?? [];
export const liveTeams = (): Team[] => board.value?.teams.filter(({ disbanded }) => !disbanded) ?? [];

export const isSighting = ({ type }: SearchObject) => type === "PUA" || type === "UPN";
export const sightings = () => liveObjects().filter(isSighting);

export function sortiesOf(code: string): Sortie[] {
  return board.value?.sorties.filter(({ mission }) => mission === code).sort((a, b) => b.id - a.id) ?? [];
}

export function openSortie({ code }: Mission): Sortie | undefined {
  return sortiesOf(code).find(({ outcome }) => !outcome);
}

/** Every team of the sortie under way is back, and nobody has given the verdict yet. */
export function awaitsVerdict(mission: Mission): boolean {
  return openSortie(mission)?.assignments.every(({ back_at }) => back_at) ?? false;
}

export function hasNewTracks(mission: Mission): boolean {
  const id = openSortie(mission)?.id;
  return (
    id !== undefined && (board.value?.tracks.some(({ sortie, withdrawn }) => sortie === id && !withdrawn) ?? false)
  );
}

export const wantsReview = (mission: Mission) =>
  mission.needs_review || awaitsVerdict(mission) || hasNewTracks(mission);

export function searchAreas() {
  return liveObjects().filter(({ type }) => type === "AREA_RICERCA");
}
