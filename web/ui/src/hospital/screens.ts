import type { ComponentType } from "preact";
import type { ScreenProps } from "../app/modules";
import { t } from "../lib/i18n";
import { Activation } from "./activation/Activation";
import { Cards } from "./activation/Cards";
import { Cascade } from "./activation/Cascade";
import { Setup } from "./activation/Setup";
import { Capacity } from "./capacity/Capacity";
import { Arrivals } from "./incoming/Arrivals";
import { Patients } from "./patients/Patients";
import { Pending } from "./patients/work";
import { Desk } from "./relatives/Desk";
import { Families } from "./relatives/Families";
import { Reports } from "./reports/Reports";
import { clinicians, staff } from "./store";
import { Papers } from "./triage/Papers";
import { Triage } from "./triage/Triage";

export interface Screen {
  /** Its route is `#/hospital/ID`; the rest of the route is its `path`. */
  id: string;
  label(): string;
  /** `clinicians`, `staff` or `everyone` from the store. */
  roles: string[];
  /** It draws its own `<Page>`. Unless `withoutEvent`, the store's `event` is there, and for staff its `plan`. */
  view: ComponentType<ScreenProps>;
  withoutEvent?: boolean;
}

/** In the order of the tabs. A user starts on the first that they see. */
export const screens: Screen[] = [
  { id: "activation", label: () => t("Activation", "Attivazione"), roles: staff, view: Activation, withoutEvent: true },
  { id: "cascade", label: () => t("Cascade", "Cascata"), roles: staff, view: Cascade },
  { id: "cards", label: () => t("Action cards", "Schede operative"), roles: staff, view: Cards },
  { id: "triage", label: () => "Triage", roles: clinicians, view: Triage },
  { id: "patients", label: () => t("Patient map", "Mappa dei pazienti"), roles: clinicians, view: Patients },
  { id: "pending", label: () => t("Requests and theatre", "Richieste e sala"), roles: clinicians, view: Pending },
  { id: "capacity", label: () => t("Capacity", "Capacità"), roles: staff, view: Capacity, withoutEvent: true },
  { id: "incoming", label: () => t("Incoming", "In arrivo"), roles: clinicians, view: Arrivals, withoutEvent: true },
  { id: "tags", label: () => t("Tags", "Cartellini"), roles: staff, view: Papers, withoutEvent: true },
  { id: "relatives", label: () => t("Relatives", "Familiari"), roles: [...clinicians, "relatives_desk"], view: Desk },
  { id: "families", label: () => t("Matched relatives", "Familiari abbinati"), roles: clinicians, view: Families },
  { id: "reports", label: () => t("Bulletins", "Bollettini"), roles: staff, view: Reports },
  { id: "setup", label: () => t("Setup", "Impostazioni"), roles: ["administrator"], view: Setup, withoutEvent: true },
];
