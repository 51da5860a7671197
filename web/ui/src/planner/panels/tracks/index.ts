export { ChooseTracksButton, ImportMissionsButton } from "./ChooseFiles";
export { TrackDrop } from "./TrackDrop";
export { TracksPanel } from "./TracksPanel";
