import { Ambulance, Headset, Hospital, type LucideIcon, MapPinned, Mountain } from "lucide-preact";
import type { ComponentType } from "preact";
import { hasRole, session } from "../account/session";
import { t } from "../lib/i18n";

export interface ScreenProps {
  /** The parts of the route after the module's own. */
  path: string[];
}

export interface Module {
  /** The first part of its routes. */
  id: string;
  load(): Promise<{ default: ComponentType<ScreenProps> }>;
  /** Its place in the top bar, if it has one. */
  tab?: { label(): string; icon: LucideIcon; visible?(): boolean };
  /** Drawn without the top bar and needing no account, like a team's page on a phone. */
  standalone?: boolean;
}

const searchRoles = ["viewer", "operator", "dts"];

/** A user starts on the first whose tab they see. */
export const modules: Module[] = [
  {
    id: "searches",
    load: () => import("../planner"),
    tab: { label: () => t("Searches", "Ricerche"), icon: MapPinned, visible: () => hasRole(...searchRoles) },
  },
  {
    id: "dispatch",
    load: () => import("../dispatch"),
    tab: { label: () => t("Control room", "Sala operativa"), icon: Headset, visible: () => hasRole("dispatcher") },
  },
  {
    id: "crew",
    load: async () => ({ default: (await import("../dispatch/crew/CrewPage")).CrewPage }),
    // Not hasRole: an administrator holds every role, but is seldom aboard a vehicle.
    tab: {
      label: () => t("Crew", "Equipaggio"),
      icon: Ambulance,
      visible: () => session.value?.roles.includes("crew") ?? false,
    },
  },
  {
    id: "hospital",
    load: () => import("../hospital"),
    tab: {
      label: () => t("Hospital", "Ospedale"),
      icon: Hospital,
      visible: () => hasRole("doctor", "nurse", "hospital_staff", "relatives_desk"),
    },
  },
  {
    id: "basemap",
    load: () => import("../basemap"),
    tab: {
      label: () => t("Base map", "Cartografia"),
      icon: Mountain,
      visible: () => hasRole(...searchRoles, "dispatcher"),
    },
  },
  { id: "account", load: () => import("../account/MyAccount") },
  { id: "users", load: () => import("../account/Users") },
];

export function tabModules(): Module[] {
  return modules.filter(({ tab }) => tab && (tab.visible?.() ?? true));
}
