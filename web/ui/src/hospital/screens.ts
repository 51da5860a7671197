import type { ComponentType } from "preact";
import type { ScreenProps } from "../app/modules";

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
  // { id: "triage", label: () => "Triage", roles: clinicians, view: Triage },
];
