import { api } from "../../../api/client";
import { DateTimeField, Dialog, Form, Section, TextField, useDraft } from "../../../components";
import type { Bound } from "../../../components/fields";
import { now } from "../../../lib/clock";
import { formatDuration } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { toast } from "../../../lib/toast";
import { canEdit, datasheets, inSearch } from "../../store";
import { change, useEdit } from "../editing";
import { spaced } from "../parts";
import type { Rescuer } from "./data";

type Stint = Rescuer["stints"][number];

export function saveTimes(rescuer: number, { id, version, in_at, out_at }: Stint) {
  const options = { ...inSearch({ rescuer, stint: id }), body: { version, in_at, out_at } };
  return change(api.PUT("/searches/{id}/rescuers/{rescuer}/stints/{stint}", options));
}

interface DetailProps {
  bind(key: "body" | "qualification" | "phone"): Bound<string>;
  everyone: Rescuer[];
}

export function DetailFields({ bind, everyone }: DetailProps) {
  const used = (key: "body" | "qualification") => everyone.flatMap((rescuer) => rescuer[key] || []);
  const bodies = [...new Set([...(datasheets.value?.ente_sar.map(spaced) ?? []), ...used("body")])];
  const qualifications = [...new Set(used("qualification"))];
  return (
    <div class="roster-details">
      <TextField label={t("Body", "Ente")} maxLength={120} suggestions={bodies} {...bind("body")} />
      <TextField
        label={t("Qualification", "Qualifica")}
        maxLength={120}
        suggestions={qualifications}
        {...bind("qualification")}
      />
      <TextField label={t("Phone", "Telefono")} type="tel" maxLength={40} {...bind("phone")} />
    </div>
  );
}

export function RescuerDialog(props: { rescuer: Rescuer; everyone: Rescuer[]; onClose(): void }) {
  const { id, name, body = "", qualification = "", phone = "", version, stints } = props.rescuer;
  const current = { name, body, qualification, phone };
  const draft = useEdit(current, version);
  const end = ({ out_at }: Stint) => (out_at ? Date.parse(out_at) : now.value);
  const served = formatDuration(stints.reduce((ms, s) => ms + Math.max(0, end(s) - Date.parse(s.in_at)), 0) / 1000);

  async function save() {
    await draft.save((changes, version) => {
      const body = { ...current, ...changes, version };
      return change(api.PUT("/searches/{id}/rescuers/{rescuer}", { ...inSearch({ rescuer: id }), body }));
    });
    props.onClose();
  }

  return (
    <Dialog title={`${name} · n. ${id}`} wide onClose={props.onClose}>
      <div class="stack">
        <Form submitLabel={t("Save", "Salva")} disabled={!canEdit.value} onSubmit={save}>
          <TextField label={t("Name", "Nominativo")} required maxLength={120} {...draft.bind("name")} />
          <DetailFields bind={draft.bind} everyone={props.everyone} />
        </Form>
        <Section title={t(`Stints: ${served} in all`, `Presenze: ${served} in tutto`)}>
          {stints.map((stint) => (
            <StintForm key={`${stint.id}.${stint.version}`} rescuer={id} stint={stint} />
          ))}
        </Section>
      </div>
    </Dialog>
  );
}

function StintForm({ rescuer, stint }: { rescuer: number; stint: Stint }) {
  const draft = useDraft<{ in_at?: string; out_at?: string }>(stint);
  async function save() {
    const { in_at = stint.in_at, out_at } = draft.values;
    await saveTimes(rescuer, { ...stint, in_at, out_at });
    toast(t("Times corrected", "Orari corretti"));
  }
  return (
    <Form submitLabel={t("Correct the times", "Correggi gli orari")} disabled={!canEdit.value} onSubmit={save}>
      <div class="columns">
        <DateTimeField label={t("In", "Ingresso")} required {...draft.bind("in_at")} />
        <DateTimeField label={t("Out", "Uscita")} {...draft.bind("out_at")} />
      </div>
    </Form>
  );
}
