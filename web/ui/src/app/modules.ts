import { type LucideIcon, MapPinned, Mountain } from "lucide-preact";
import type { ComponentType } from "preact";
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

export const modules: Module[] = [
  {
    id: "searches",
    load: () => import("../planner"),
    tab: { label: () => t("Searches", "Ricerche"), icon: MapPinned },
  },
  {
    id: "basemap",
    load: () => import("../basemap"),
    tab: { label: () => t("Base map", "Cartografia"), icon: Mountain },
  },
  { id: "account", load: () => import("../account/MyAccount") },
  { id: "users", load: () => import("../account/Users") },
];

export function tabModules(): Module[] {
  return modules.filter(({ tab }) => tab && (tab.visible?.() ?? true));
}
