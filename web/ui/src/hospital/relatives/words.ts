import { t } from "../../lib/i18n";
import { listed } from "../../lib/text";
import type { Reply } from "../store";

export type DeskState = Reply<"/hospital/sites/{site}/events/{event}/enquiries">;
export type Enquiry = DeskState["enquiries"][number];
export type Candidate = Enquiry["suggested"][number];
export type Relative = Enquiry["relative"];

export const kinships = (): { value: Relative["kinship"]; label: string }[] => [
  { value: "spouse", label: t("Spouse", "Coniuge") },
  { value: "child", label: t("Child", "Figlio o figlia") },
  { value: "parent", label: t("Parent", "Genitore") },
  { value: "sibling", label: t("Sibling", "Fratello o sorella") },
  { value: "other", label: t("Other", "Altro") },
];

export const nameOf = ({ name }: Candidate["person"]) => name || t("Name unknown", "Nome non noto");

export const describePerson = ({ age, sex, marks }: Candidate["person"]) =>
  listed(age !== undefined && t(`age ${age}`, `età ${age}`), sex, marks);

export const describeRelative = ({ name, kinship, phone }: Relative) =>
  listed(name, kinships().find(({ value }) => value === kinship)?.label, phone);
