import {
  ClipboardList,
  Flag,
  LayoutList,
  ListOrdered,
  type LucideIcon,
  MapPin,
  Printer,
  Route,
  ScrollText,
  UserSearch,
  Users,
} from "lucide-preact";
import type { ComponentType } from "preact";
import { t } from "../../lib/i18n";
import { PrioritiesPanel } from "./advice/PrioritiesPanel";
import { LogbookPanel } from "./logbook/LogbookPanel";
import { MissionsPanel } from "./missions/MissionsPanel";
import { PlacesPanel } from "./places/PlacesPanel";
import { PrintsPanel } from "./prints/PrintsPanel";
import { liveMissions, liveTeams, wantsReview } from "./progress";
import { RosterPanel } from "./roster/RosterPanel";
import { SarPanel } from "./sar/SarPanel";
import { SearchPanel } from "./search/SearchPanel";
import { TeamsPanel } from "./teams/TeamsPanel";
import { TracksPanel } from "./tracks/TracksPanel";

interface PanelSection {
  id: string;
  icon: LucideIcon;
  /** One short word: the rail is narrow. */
  label(): string;
  View: ComponentType;
  /** A number on the rail. */
  count?(): number;
  /** Stays mounted behind the other sections, so that a half-filled form survives a look elsewhere. */
  keep?: boolean;
  /** It holds personal data, so a viewer does not have it. */
  staff?: boolean;
}

const toReview = () => liveMissions().filter(wantsReview).length;
const teamsOut = () => liveTeams().filter(({ out_since }) => out_since).length;

/** The sections of the side panel, in the order of the rail. */
export const sections: PanelSection[] = [
  { id: "places", icon: MapPin, label: () => t("Places", "Luoghi"), View: PlacesPanel, keep: true },
  { id: "missions", icon: LayoutList, label: () => t("Missions", "Mission"), View: MissionsPanel, count: toReview },
  { id: "priorities", icon: ListOrdered, label: () => t("Priorities", "Priorità"), View: PrioritiesPanel, staff: true },
  { id: "teams", icon: Users, label: () => t("Teams", "Squadre"), View: TeamsPanel, count: teamsOut },
  { id: "roster", icon: ClipboardList, label: () => t("Roster", "Presenze"), View: RosterPanel, staff: true },
  { id: "tracks", icon: Route, label: () => t("Tracks", "Tracce"), View: TracksPanel },
  { id: "sar", icon: UserSearch, label: () => t("Person", "Persona"), View: SarPanel, staff: true, keep: true },
  { id: "journal", icon: ScrollText, label: () => t("Log", "Cronologico"), View: LogbookPanel, keep: true },
  { id: "prints", icon: Printer, label: () => t("Prints", "Stampe"), View: PrintsPanel, staff: true },
  { id: "search", icon: Flag, label: () => t("Search", "Ricerca"), View: SearchPanel },
];
