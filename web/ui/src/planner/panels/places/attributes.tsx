import { DateTimeField, NumberField, SelectField, TextArea, TextField } from "../../../components";
import type { Bound } from "../../../components/fields";
import { parseDateTime } from "../../../lib/format";
import { labelOf, type Sheet } from "../../store";
import { choices } from "../parts";

type Attribute = Sheet["attributes"][number];
export type Values = Record<string, unknown>;

export const typedAttributes = (sheet: Sheet) => sheet.attributes.filter(({ computed }) => !computed);

/** The values that a form starts from: the object's own, or the sheet's defaults for a new one. */
export function formValues(sheet: Sheet, stored?: Values): Values {
  const entries = typedAttributes(sheet).map(({ name, kind, default: preset }) => {
    const value = stored ? stored[name] : preset;
    return [name, (kind === "time" && value ? parseDateTime(String(value)) : value) ?? ""];
  });
  return Object.fromEntries(entries);
}

/** The control that suits an attribute. An empty value is "", which is how the server clears one. */
export function AttributeField({ attribute, value, onChange }: { attribute: Attribute } & Bound<unknown>) {
  const field = { label: labelOf(attribute.label), onChange: (typed: unknown) => onChange(typed ?? "") };
  const text = String(value);
  switch (attribute.kind) {
    case "time":
      return <DateTimeField {...field} value={text || undefined} />;
    case "integer":
    case "number":
      return <NumberField {...field} value={typeof value === "number" ? value : undefined} />;
    case "choice":
      return <SelectField {...field} value={text} placeholder="–" options={choices(attribute.values)} />;
    default:
      return attribute.personal ? <TextArea {...field} rows={2} value={text} /> : <TextField {...field} value={text} />;
  }
}
