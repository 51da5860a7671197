import { Pencil, Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { hasRole } from "../../account/session";
import { api } from "../../api/client";
import { Button, Dialog, Facts, Form, NumberField, SelectField, TextArea, TextField, useDraft } from "../../components";
import { t } from "../../lib/i18n";
import { type Board, change, chosenRoom, rooms } from "../store";
import { People } from "./People";

type Room = Board["room"];

const clock = (hour = 0) => `${String(hour).padStart(2, "0")}:00`;
const notReceived = () => t("Not received (MISS_NR) after", "Non ricevuta (MISS_NR) dopo");
const notActivated = () => t("Not activated (MISS_NA) after", "Non attivata (MISS_NA) dopo");

export function RoomSettings({ room }: { room: Room }) {
  const [editing, setEditing] = useState<{ room?: Room }>();
  const close = () => setEditing(undefined);
  const [from, until] = [clock(room.transit_from), clock(room.transit_until)];
  return (
    <>
      <Facts
        items={[
          [t("Control room", "SOREU"), `${room.name} (${room.code})`],
          [notReceived(), `${room.not_received_s} s`],
          [notActivated(), `${room.not_activated_s} s`],
          [t("Transits allowed", "Transiti consentiti"), from === until ? t("Always", "Sempre") : `${from}–${until}`],
          [t("Transit rules", "Regole dei transiti"), room.transit_rules],
          [t("Members", "Membri"), room.members?.join(", ") || t("Administrators only", "Solo gli amministratori")],
        ]}
      />
      {hasRole("administrator") && (
        <div class="row">
          <Button icon={Pencil} variant="primary" onClick={() => setEditing({ room })}>
            {t("Edit", "Modifica")}
          </Button>
          <Button icon={Plus} onClick={() => setEditing({})}>
            {t("Open another control room", "Apri un'altra SOREU")}
          </Button>
        </div>
      )}
      {editing && (
        <Dialog title={editing.room?.name ?? t("New control room", "Nuova SOREU")} onClose={close}>
          <RoomForm room={editing.room} close={close} />
        </Dialog>
      )}
    </>
  );
}

export function RoomForm({ room, close }: { room?: Room; close?(): void }) {
  const draft = useDraft({
    code: room?.code ?? "",
    name: room?.name ?? "",
    not_received_s: room ? room.not_received_s : 60,
    not_activated_s: room ? room.not_activated_s : 180,
    from: String(room?.transit_from ?? 0),
    until: String(room?.transit_until ?? 0),
    transit_rules: room?.transit_rules ?? "",
    members: room?.members ?? [],
  });
  async function save() {
    const { code, from, until, ...settings } = draft.values;
    const body = { ...settings, transit_from: Number(from), transit_until: Number(until), version: room?.version };
    const saved = await change(api.PUT("/dispatch/rooms/{room}", { params: { path: { room: code } }, body }));
    await rooms.refetch();
    chosenRoom.value = saved.code;
    close?.();
  }
  const hours = Array.from({ length: 24 }, (_, hour) => ({ value: String(hour), label: clock(hour) }));
  return (
    <Form
      submitLabel={room ? t("Save", "Salva") : t("Open the control room", "Apri la SOREU")}
      onSubmit={save}
      onCancel={close}
    >
      <div class="columns">
        <TextField label={t("Name", "Nome")} required autoFocus maxLength={120} {...draft.bind("name")} />
        {!room && (
          <TextField
            label={t("Code", "Codice")}
            hint={t("Short, and for good.", "Breve, e definitivo.")}
            required
            maxLength={40}
            {...draft.bind("code")}
          />
        )}
      </div>
      <div class="columns">
        <NumberField label={notReceived()} unit="s" required {...draft.bind("not_received_s")} />
        <NumberField label={notActivated()} unit="s" required {...draft.bind("not_activated_s")} />
      </div>
      <div class="columns">
        <SelectField label={t("Transits from", "Transiti dalle")} options={hours} {...draft.bind("from")} />
        <SelectField
          label={t("Transits until", "Transiti fino alle")}
          hint={t("The same hour allows them always.", "Con la stessa ora sono sempre consentiti.")}
          options={hours}
          {...draft.bind("until")}
        />
      </div>
      <TextArea
        label={t("Transit rules", "Regole dei transiti")}
        hint={t("Crews see them.", "Le vedono gli equipaggi.")}
        {...draft.bind("transit_rules")}
      />
      <People
        label={t("Members", "Membri")}
        hint={t(
          "Its dispatchers and gateways. Administrators always enter.",
          "I suoi operatori e gateway. Gli amministratori entrano sempre.",
        )}
        roles={["dispatcher", "gateway"]}
        {...draft.bind("members")}
      />
    </Form>
  );
}
