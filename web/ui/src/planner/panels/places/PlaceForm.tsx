import { useState } from "preact/hooks";
import { api } from "../../../api/client";
import { Checkbox, Form, NumberField, SelectField, useDraft } from "../../../components";
import type { Bound } from "../../../components/fields";
import { formatHectares } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { inSearch, pushUndo, type SearchObject, type Sheet, select } from "../../store";
import { change, differences, setWithdrawn, useEdit } from "../editing";
import { placeDraft } from "../navigation";
import { noPosition, PositionField, type TypedPosition } from "../PositionField";
import { choices } from "../parts";
import { sightings } from "../progress";
import { AttributeField, formValues, typedAttributes, type Values } from "./attributes";
import { RadiusAdvice } from "./RadiusAdvice";

function close(): void {
  placeDraft.value = undefined;
}

function added({ name }: SearchObject): void {
  close();
  select({ kind: "object", name });
  pushUndo(t(`${name} on the map`, `${name} sulla mappa`), () => setWithdrawn({ kind: "object", name }, "withdraw"));
}

export function positionOf({ geometry }: SearchObject): string | undefined {
  const [lon, lat] = geometry.coordinates as number[];
  return geometry.type === "Point" ? `${lat?.toFixed(7)}, ${lon?.toFixed(7)}` : undefined;
}

function AttributeFields({ sheet, bind }: { sheet: Sheet; bind(name: string): Bound<unknown> }) {
  return (
    <>
      {typedAttributes(sheet).map((attribute) => (
        <AttributeField key={attribute.name} attribute={attribute} {...bind(attribute.name)} />
      ))}
    </>
  );
}

function AreaFields({ radius, square }: { radius: Bound<number | undefined>; square: Bound<boolean> }) {
  const hectares = ((square.value ? 4 : Math.PI) * (radius.value ?? 0) ** 2) / 10_000;
  const hint = hectares > 0 ? `≈ ${formatHectares(hectares)}` : undefined;
  return (
    <>
      <NumberField label={t("Radius", "Raggio")} unit="m" required hint={hint} {...radius} />
      <Checkbox label={t("Draw the square round the circle", "Traccia il quadrato attorno al cerchio")} {...square} />
    </>
  );
}

export function NewPoint({ sheet }: { sheet: Sheet }) {
  const [position, setPosition] = useState(noPosition);
  const draft = useDraft(formValues(sheet));

  async function mark() {
    // An attribute left empty is left out, so that the server fills in what it knows.
    const attributes = Object.fromEntries(Object.entries(draft.values).filter(([, value]) => value !== ""));
    const body = { type: sheet.type, ...position, attributes };
    added(await change(api.POST("/searches/{id}/points", { ...inSearch(), body })));
  }

  return (
    <Form submitLabel={t("Mark it", "Segna")} onSubmit={mark} onCancel={close}>
      <PositionField label={t("Position", "Posizione")} required autoFocus value={position} onChange={setPosition} />
      <AttributeFields sheet={sheet} bind={draft.bind} />
    </Form>
  );
}

export function NewArea({ centre }: { centre?: string }) {
  const centres = sightings().map(({ name }) => name);
  const draft = useDraft({
    centre: centre ?? centres.at(-1) ?? "",
    radius_m: undefined as number | undefined,
    square: false,
  });

  async function draw() {
    const body = { ...draft.values, radius_m: draft.values.radius_m ?? 0 };
    added(await change(api.POST("/searches/{id}/areas", { ...inSearch(), body })));
  }

  return (
    <Form submitLabel={t("Draw it", "Traccia")} onSubmit={draw} onCancel={close}>
      <SelectField label={t("Centre", "Centro")} required options={choices(centres)} {...draft.bind("centre")} />
      <AreaFields radius={draft.bind("radius_m")} square={draft.bind("square")} />
      {draft.values.centre && <RadiusAdvice centre={draft.values.centre} radius={draft.bind("radius_m")} />}
    </Form>
  );
}

/** An object's shape beside its attributes, whose names are in capitals and so never clash with these. */
interface Editable extends Values {
  place: TypedPosition;
  radius_m: number | undefined;
  square: boolean;
}

function editable(object: SearchObject, sheet: Sheet): Editable {
  return {
    ...formValues(sheet, object.attributes),
    place: { position: positionOf(object) ?? "", confirm_position: true },
    radius_m: object.attributes.RAGGIO_M as number | undefined,
    square: object.square ?? false,
  };
}

function patch(name: string, { place, radius_m, square, ...attributes }: Partial<Editable>, version: number) {
  const body = { version, ...place, radius_m, square, attributes };
  return change(api.PATCH("/searches/{id}/objects/{name}", { ...inSearch({ name }), body }));
}

export function EditPlace({ object, sheet }: { object: SearchObject; sheet: Sheet }) {
  const { name } = object;
  const before = editable(object, sheet);
  const draft = useEdit(before, object.version);

  async function save() {
    const saved = await draft.save((changes, version) => patch(name, changes, version));
    close();
    const back = differences(editable(saved, sheet), before);
    pushUndo(t(`${name}: change saved`, `${name}: modifica salvata`), () => patch(name, back, saved.version));
  }

  return (
    <Form submitLabel={t("Save", "Salva")} onSubmit={save} onCancel={close}>
      {positionOf(object) && <PositionField label={t("Position", "Posizione")} required {...draft.bind("place")} />}
      {sheet.layer === "areas" && <AreaFields radius={draft.bind("radius_m")} square={draft.bind("square")} />}
      <AttributeFields sheet={sheet} bind={draft.bind} />
    </Form>
  );
}
