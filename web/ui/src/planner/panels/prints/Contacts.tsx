import { Pencil } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../../../api/client";
import { Button, Dialog, Facts, Form, Section, TextField } from "../../../components";
import { t } from "../../../lib/i18n";
import { canEdit, inSearch } from "../../store";
import { change, useEdit } from "../editing";
import type { Desk } from "./desk";

const title = () => t("Contacts on the sheets", "Recapiti sulle schede");
const radioLabel = () => t("Radio channel", "Canale radio");
const phoneLabel = () => t("Command post's phone", "Telefono del PCA");

export function Contacts({ settings }: Pick<Desk, "settings">) {
  const [editing, setEditing] = useState(false);
  const edit = canEdit.value && (
    <Button size="small" icon={Pencil} onClick={() => setEditing(true)}>
      {t("Change", "Modifica")}
    </Button>
  );
  return (
    <Section title={title()} actions={edit}>
      <Facts
        items={[
          [radioLabel(), settings.radio_channel || "–"],
          [phoneLabel(), settings.post_phone || "–"],
        ]}
      />
      {editing && <EditContacts settings={settings} onClose={() => setEditing(false)} />}
    </Section>
  );
}

function EditContacts({ settings, onClose }: Pick<Desk, "settings"> & { onClose(): void }) {
  const { radio_channel, post_phone } = settings;
  const draft = useEdit({ radio_channel, post_phone }, settings.version);

  async function save() {
    await draft.save((changes, version) =>
      change(api.PATCH("/searches/{id}/print-settings", { ...inSearch(), body: { ...changes, version } })),
    );
    onClose();
  }

  return (
    <Dialog title={title()} onClose={onClose}>
      <Form submitLabel={t("Save", "Salva")} onSubmit={save} onCancel={onClose}>
        <TextField label={radioLabel()} maxLength={40} {...draft.bind("radio_channel")} />
        <TextField label={phoneLabel()} maxLength={40} {...draft.bind("post_phone")} />
      </Form>
    </Dialog>
  );
}
