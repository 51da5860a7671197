import { api } from "../../api/client";
import { Dialog, Form, NumberField, SelectField, TextArea, TextField, useDraft } from "../../components";
import { t } from "../../lib/i18n";
import { change, inEvent } from "../store";
import { type Enquiry, kinships, type Relative } from "./words";

export function EnquiryForm({ enquiry, onClose }: { enquiry?: Enquiry; onClose(): void }) {
  const old = enquiry?.sought;
  const sought = useDraft({
    name: old?.name ?? "",
    age: old?.age,
    sex: (old?.sex ?? "") as "F" | "M" | "",
    marks: old?.marks ?? "",
    place: old?.place ?? "",
  });
  const relative = useDraft({ name: "", phone: "", kinship: "" as Relative["kinship"], ...enquiry?.relative });

  async function save() {
    const body = {
      sought: { ...sought.values, sex: sought.values.sex || undefined },
      relative: relative.values,
      version: enquiry?.version,
    };
    await change(
      enquiry
        ? api.PUT("/hospital/sites/{site}/events/{event}/enquiries/{n}", { ...inEvent({ n: enquiry.n }), body })
        : api.POST("/hospital/sites/{site}/events/{event}/enquiries", { ...inEvent(), body }),
    );
    onClose();
  }

  const sexes = (["F", "M"] as const).map((value) => ({ value, label: value }));
  return (
    <Dialog title={t("Who is looking for whom", "Chi cerca chi")} onClose={onClose}>
      <Form submitLabel={t("Save", "Salva")} onSubmit={save} onCancel={onClose}>
        <TextField label={t("Person sought", "Persona cercata")} maxLength={200} {...sought.bind("name")} />
        <div class="columns">
          <NumberField label={t("Age", "Età")} {...sought.bind("age")} />
          <SelectField label={t("Sex", "Sesso")} placeholder="–" options={sexes} {...sought.bind("sex")} />
        </div>
        <TextArea label={t("Marks and clothing", "Segni particolari e abiti")} rows={2} {...sought.bind("marks")} />
        <TextField label={t("Where they were", "Dove si trovava")} maxLength={300} {...sought.bind("place")} />
        <TextField label={t("Relative's name", "Nome del familiare")} required {...relative.bind("name")} />
        <div class="columns">
          <TextField label={t("Phone", "Telefono")} type="tel" maxLength={60} {...relative.bind("phone")} />
          <SelectField
            label={t("The relative is their", "Il familiare è suo")}
            required
            placeholder="–"
            options={kinships()}
            {...relative.bind("kinship")}
          />
        </div>
      </Form>
    </Dialog>
  );
}
