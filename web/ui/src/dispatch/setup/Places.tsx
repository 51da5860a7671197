import type { ComponentChildren } from "preact";
import { api, type Schemas, unwrap } from "../../api/client";
import { Badge, Checkbox, Form, Loaded, NumberField, TextField, useDraft } from "../../components";
import { formatNumber } from "../../lib/format";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import type { Position } from "../../map/coordinates";
import { type Board, change, inRoom, refresh } from "../store";
import { Catalogue } from "./Catalogue";

type Stand = Board["stands"][number];
type Hospital = Schemas["DispatchFleetHospital"];
type Named = Position & { code: string; name: string; version?: number };

const positionColumn = () => ({
  header: t("Position", "Posizione"),
  cell: ({ lat, lon }: Position) => `${formatNumber(lat, 5)} · ${formatNumber(lon, 5)}`,
});

interface FormProps<T> {
  place?: T;
  save(place: Named): Promise<unknown>;
  close(): void;
  children: ComponentChildren;
}

function PlaceForm({ place, save, close, children }: FormProps<Named>) {
  const draft = useDraft({ code: place?.code ?? "", name: place?.name ?? "", lat: place?.lat, lon: place?.lon });
  async function submit() {
    const { lat, lon } = draft.values;
    if (lat === undefined || lon === undefined) return;
    await save({ ...draft.values, lat, lon, version: place?.version });
    close();
  }
  return (
    <Form submitLabel={t("Save", "Salva")} onSubmit={submit} onCancel={close}>
      {!place && <TextField label={t("Code", "Codice")} required autoFocus maxLength={40} {...draft.bind("code")} />}
      <TextField label={t("Name", "Nome")} required maxLength={200} {...draft.bind("name")} />
      <div class="columns">
        <NumberField label={t("Latitude", "Latitudine")} unit="° N" required {...draft.bind("lat")} />
        <NumberField label={t("Longitude", "Longitudine")} unit="° E" required {...draft.bind("lon")} />
      </div>
      {children}
    </Form>
  );
}

function StandForm({ place, close }: { place?: Stand; close(): void }) {
  const draft = useDraft({ no_transits: place?.no_transits ?? false });
  const save = (named: Named) =>
    change(api.POST("/dispatch/rooms/{room}/stands", { ...inRoom(), body: { ...named, ...draft.values } }));
  return (
    <PlaceForm place={place} save={save} close={close}>
      <Checkbox label={t("No transits from here", "Transiti vietati da qui")} {...draft.bind("no_transits")} />
    </PlaceForm>
  );
}

export function Stands({ board }: { board: Board }) {
  return (
    <Catalogue<Stand>
      title={t("Stands", "Postazioni")}
      addLabel={t("New stand", "Nuova postazione")}
      rows={board.stands}
      columns={[
        { header: t("Name", "Nome"), cell: ({ name }) => name },
        positionColumn(),
        {
          header: t("Transits", "Transiti"),
          cell: ({ no_transits }) => (no_transits ? t("Not allowed", "Vietati") : t("Allowed", "Consentiti")),
        },
      ]}
      words={({ code, name }) => [code, name]}
      importPath={`/dispatch/rooms/${encodeURIComponent(board.room.code)}/stands/import`}
      importHint={t(
        "Columns: Code, Name, Latitude, Longitude; optionally No transits.",
        "Colonne: Codice, Nome, Latitudine, Longitudine; facoltativa Transiti vietati.",
      )}
      onImported={refresh}
      form={(place, close) => <StandForm place={place} close={close} />}
    />
  );
}

function HospitalForm({ place, close, reload }: { place?: Hospital; close(): void; reload(): Promise<void> }) {
  const draft = useDraft({ city: place?.city ?? "", retired: place?.retired ?? false });
  const save = (named: Named) =>
    unwrap(api.POST("/dispatch/hospitals", { body: { ...named, ...draft.values } })).finally(reload);
  return (
    <PlaceForm place={place} save={save} close={close}>
      <TextField label={t("Town", "Comune")} maxLength={200} {...draft.bind("city")} />
      <Checkbox label={t("No longer a destination", "Non è più una destinazione")} {...draft.bind("retired")} />
    </PlaceForm>
  );
}

export function Hospitals() {
  const hospitals = useResource(() => unwrap(api.GET("/dispatch/hospitals")));
  const nameOf = ({ name, retired }: Hospital) => (
    <>
      {name} {retired && <Badge>{t("Retired", "Dismesso")}</Badge>}
    </>
  );
  return (
    <Loaded resource={hospitals}>
      {(rows) => (
        <Catalogue<Hospital>
          title={t("Hospitals", "Ospedali")}
          addLabel={t("New hospital", "Nuovo ospedale")}
          rows={rows}
          columns={[
            { header: t("Name", "Nome"), cell: nameOf },
            { header: t("Town", "Comune"), cell: ({ city }) => city },
            positionColumn(),
          ]}
          words={({ code, name, city }) => [code, name, city]}
          importPath="/dispatch/hospitals/import"
          importHint={t(
            "Columns: Code, Name, Latitude, Longitude; optionally Town. All control rooms share this list.",
            "Colonne: Codice, Nome, Latitudine, Longitudine; facoltativa Comune. L'elenco è comune a tutte le SOREU.",
          )}
          onImported={hospitals.refetch}
          form={(place, close) => <HospitalForm place={place} close={close} reload={hospitals.refetch} />}
        />
      )}
    </Loaded>
  );
}
