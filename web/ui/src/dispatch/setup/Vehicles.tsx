import { api } from "../../api/client";
import { Badge, Checkbox, Empty, Form, SelectField, TextField, useDraft } from "../../components";
import { t } from "../../lib/i18n";
import { type Board, change, inRoom, refresh, type Vehicle } from "../store";
import { Catalogue } from "./Catalogue";
import { People } from "./People";

export function Vehicles({ board: { room, vehicles, stands } }: { board: Board }) {
  if (stands.length === 0) {
    return (
      <Empty title={t("Add a stand first", "Aggiungi prima una postazione")}>
        {t("Each vehicle works from one.", "Ogni mezzo parte da una postazione.")}
      </Empty>
    );
  }
  const standName = ({ stand }: Vehicle) => stands.find(({ code }) => code === stand)?.name;
  return (
    <Catalogue<Vehicle>
      title={t("Vehicles", "Mezzi")}
      addLabel={t("New vehicle", "Nuovo mezzo")}
      rows={vehicles}
      columns={[
        { header: t("Kind", "Tipo"), cell: ({ kind }) => kind },
        { header: t("Radio", "Radio"), cell: ({ radio }) => radio },
        { header: t("Stand", "Postazione"), cell: standName },
        {
          header: t("Operative", "Operativo"),
          cell: ({ operative }) => (operative ? t("Yes", "Sì") : <Badge tone="warning">No</Badge>),
        },
        { header: t("Crew", "Equipaggio"), cell: ({ crew }) => crew?.join(", ") },
      ]}
      words={(vehicle) => [vehicle.code, vehicle.kind, vehicle.radio, standName(vehicle), vehicle.crew]}
      importPath={`/dispatch/rooms/${encodeURIComponent(room.code)}/vehicles/import`}
      importHint={t(
        "Columns: Code, Kind (MSB or MSA), Stand; optionally Radio, Operative.",
        "Colonne: Codice, Tipo (MSB o MSA), Postazione; facoltative Radio, Operativo.",
      )}
      onImported={refresh}
      form={(vehicle, close) => <VehicleForm vehicle={vehicle} stands={stands} close={close} />}
    />
  );
}

function VehicleForm({ vehicle, stands, close }: { vehicle?: Vehicle; stands: Board["stands"]; close(): void }) {
  const { code = "", kind = "MSB", radio = "", stand = "", operative = true, crew, version } = vehicle ?? {};
  const draft = useDraft({ code, kind, radio, stand, operative, crew: crew ?? [], version });
  async function save() {
    await change(api.POST("/dispatch/rooms/{room}/vehicles", { ...inRoom(), body: draft.values }));
    close();
  }
  const kinds: { value: Vehicle["kind"]; label: string }[] = [
    { value: "MSB", label: t("MSB, basic", "MSB, di base") },
    { value: "MSA", label: t("MSA, advanced", "MSA, avanzato") },
  ];
  return (
    <Form submitLabel={t("Save", "Salva")} onSubmit={save} onCancel={close}>
      {!vehicle && <TextField label={t("Code", "Codice")} required autoFocus maxLength={40} {...draft.bind("code")} />}
      <div class="columns">
        <SelectField label={t("Kind", "Tipo")} options={kinds} {...draft.bind("kind")} />
        <TextField label={t("Radio", "Radio")} maxLength={40} {...draft.bind("radio")} />
      </div>
      <SelectField
        label={t("Stand", "Postazione")}
        required
        placeholder=""
        options={stands.map(({ code, name }) => ({ value: code, label: `${name} (${code})` }))}
        {...draft.bind("stand")}
      />
      <Checkbox label={t("Operative", "Operativo")} {...draft.bind("operative")} />
      <People
        label={t("Crew", "Equipaggio")}
        hint={t(
          "The driver first. They leave any other vehicle.",
          "Prima l'autista. Chi sale lascia ogni altro mezzo.",
        )}
        roles={["crew", "administrator"]}
        {...draft.bind("crew")}
      />
    </Form>
  );
}
