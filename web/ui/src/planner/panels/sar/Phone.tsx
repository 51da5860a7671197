import { Plus } from "lucide-preact";
import { circular } from "ol/geom/Polygon";
import { useState } from "preact/hooks";
import { api } from "../../../api/client";
import {
  Button,
  Checkbox,
  DateTimeField,
  Form,
  NumberField,
  Section,
  SelectField,
  TextField,
  useDraft,
} from "../../../components";
import { formatDateTime, formatDistance } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { canEdit, inSearch, refresh, useOverlay, zoomTo } from "../../store";
import { noPosition, PositionField } from "../PositionField";
import { livePersons, nameOf, type SarForm, setWithdrawn } from "./form";

type Located = SarForm["phone_positions"][number];

const COLOUR = "#00838f";
const CIRCLE_VERTICES = 64;

const circleOf = ({ lon, lat, radius_m }: Located) => ({
  type: "Polygon",
  coordinates: circular([lon, lat], radius_m, CIRCLE_VERTICES).getCoordinates(),
});
const titleOf = ({ id, radius_m }: Located) => `TEL${id} ± ${formatDistance(radius_m)}`;

export function Phone({ form }: { form: SarForm }) {
  const [adding, setAdding] = useState(false);
  const [shown, setShown] = useState(true);
  const positions = form.phone_positions.filter(({ person }) => livePersons(form).includes(person));
  const drawn = positions.filter(({ withdrawn }) => shown && !withdrawn);
  useOverlay(
    () =>
      drawn.map((one) => ({
        geometry: circleOf(one),
        label: titleOf(one),
        labelOnRim: true,
        colour: COLOUR,
        dashed: true,
        filled: false,
      })),
    [form, shown],
  );
  const add = canEdit.value && !adding && (
    <Button icon={Plus} size="small" onClick={() => setAdding(true)}>
      {t("Locate", "Localizza")}
    </Button>
  );
  return (
    <Section title={t("Phone positions", "Posizioni del telefono")} actions={add}>
      {adding && <PhoneForm form={form} onClose={() => setAdding(false)} />}
      {positions.map((one) => (
        <div key={one.id} class="row">
          <div class="grow">
            <Button size="small" variant="quiet" onClick={() => zoomTo(circleOf(one))}>
              {one.withdrawn ? <s>{titleOf(one)}</s> : titleOf(one)}
            </Button>
            <div class="muted small sar-text">
              {[nameOf(form, one.person), one.at && formatDateTime(one.at), one.source].filter(Boolean).join(" · ")}
            </div>
          </div>
          {canEdit.value && (
            <Button size="small" onClick={() => setWithdrawn("phone-positions", one.id, !one.withdrawn)}>
              {one.withdrawn ? t("Restore", "Ripristina") : t("Withdraw", "Ritira")}
            </Button>
          )}
        </div>
      ))}
      {positions.length > 0 && (
        <Checkbox
          label={t("Show on the map (staff only)", "Mostra sulla mappa (solo operatori e DTS)")}
          value={shown}
          onChange={setShown}
        />
      )}
    </Section>
  );
}

function PhoneForm({ form, onClose }: { form: SarForm; onClose(): void }) {
  const persons = livePersons(form).map((n) => ({ value: `${n}`, label: nameOf(form, n) }));
  const draft = useDraft({
    person: persons[0]?.value ?? "1",
    where: noPosition,
    radius_m: undefined as number | undefined,
    at: undefined as string | undefined,
    source: "",
  });

  async function add() {
    const { person, where, radius_m = 0, ...rest } = draft.values;
    await api.POST("/searches/{id}/sar-form/phone-positions", {
      ...inSearch(),
      body: { ...where, ...rest, radius_m, person: Number(person) },
    });
    await refresh();
    onClose();
  }

  return (
    <Form submitLabel={t("Add the position", "Aggiungi la posizione")} onSubmit={add} onCancel={onClose}>
      {persons.length > 1 && (
        <SelectField label={t("Whose phone", "Telefono di")} options={persons} {...draft.bind("person")} />
      )}
      <PositionField label={t("Position", "Posizione")} required autoFocus {...draft.bind("where")} />
      <NumberField label={t("Uncertainty", "Incertezza")} unit="m" required {...draft.bind("radius_m")} />
      <DateTimeField label={t("Time", "Data e ora")} {...draft.bind("at")} />
      <TextField label={t("Source", "Fonte")} maxLength={200} {...draft.bind("source")} />
    </Form>
  );
}
