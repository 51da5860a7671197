import { api, type Schemas } from "../../api/client";
import { Badge, Button, NumberField, Section, SelectField, Table } from "../../components";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { listed } from "../../lib/text";
import { FormButton } from "../FormButton";
import { minutesSince, patientRoute, wardName } from "../patients/words";
import { change, inEvent } from "../store";

type Ward = Schemas["HospitalCapacityWard"];
type Admission = Schemas["HospitalCapacityAdmission"];

export function Admissions({ admissions, wards }: { admissions: Admission[]; wards: Ward[] }) {
  const title = t("Admissions", "Ricoveri");
  const bed = (a: Admission) =>
    a.ward ? (
      listed(wardName(a.ward), formatTime(a.placed_at))
    ) : (
      <Badge tone="warning">{`${t("Waiting", "In attesa da")} ${minutesSince(a.asked_at)} min`}</Badge>
    );
  return (
    <Section title={title}>
      <Table
        label={title}
        rows={[...admissions.filter(({ ward }) => !ward), ...admissions.filter(({ ward }) => ward)]}
        rowKey={({ patient }) => patient}
        empty={<p class="muted">{t("Nobody is marked for admission.", "Nessun ricovero richiesto.")}</p>}
        columns={[
          { header: t("Patient", "Paziente"), cell: ({ number }) => <strong>{number}</strong> },
          { header: t("Ward asked for", "Reparto richiesto"), cell: ({ wanted }) => wardName(wanted) },
          { header: t("Bed", "Letto"), cell: bed },
          { header: t("Action", "Azione"), cell: (a) => <Place admission={a} wards={wards} /> },
        ]}
      />
    </Section>
  );
}

function Place({ admission: { patient, number, wanted, ward }, wards }: { admission: Admission; wards: Ward[] }) {
  if (ward) {
    const undo = () => change(api.POST(`${patientRoute}/placement/undo`, { ...inEvent({ patient }), body: { ward } }));
    return <Button onClick={undo}>{t("Undo", "Annulla l'assegnazione")}</Button>;
  }
  const open = wards.filter(({ free }) => free > 0);
  return (
    <FormButton
      label={t("Give a bed", "Assegna un letto")}
      about={number}
      initial={{ ward: open.find(({ key }) => key === wanted)?.key ?? "" }}
      save={(body) => change(api.POST(`${patientRoute}/placement`, { ...inEvent({ patient }), body }))}
    >
      {({ bind }) => (
        <SelectField
          label={t("Ward", "Reparto")}
          hint={t("Only wards that have reported a free bed.", "Solo i reparti che hanno dichiarato un letto libero.")}
          required
          placeholder=""
          options={open.map(({ key, name, free }) => ({ value: key, label: `${name} (${free})` }))}
          {...bind("ward")}
        />
      )}
    </FormButton>
  );
}

export function Wards({ wards }: { wards: Ward[] }) {
  const title = t("Wards", "Reparti");
  const free = wards.reduce((sum, ward) => sum + ward.free, 0);
  return (
    <Section title={title} actions={<strong>{`${t("Free beds", "Letti liberi")}: ${free}`}</strong>}>
      <Table
        label={title}
        rows={wards}
        rowKey={({ key }) => key}
        columns={[
          { header: t("Ward", "Reparto"), cell: ({ name }) => name },
          {
            header: t("Expected: discharges + extra", "Attesi: dimissioni + aggiunti"),
            cell: (w) => `${w.early_discharges} + ${w.extra_beds}`,
            end: true,
          },
          { header: t("Free", "Liberi"), cell: (w) => (w.reported_at ? <strong>{w.free}</strong> : "–"), end: true },
          { header: t("Given", "Assegnati"), cell: ({ placed }) => placed, end: true },
          {
            header: t("Reported", "Dichiarati"),
            cell: (w) => (w.reported_at ? formatTime(w.reported_at) : t("Not yet", "Non ancora")),
          },
          { header: t("Action", "Azione"), cell: (w) => <Report ward={w} /> },
        ]}
      />
    </Section>
  );
}

function Report({ ward: { key, name, version } }: { ward: Ward }) {
  return (
    <FormButton
      label={t("Report beds", "Dichiara i letti")}
      about={name}
      initial={{ free: undefined as number | undefined, version }}
      save={({ free = 0, version }) =>
        change(
          api.POST("/hospital/sites/{site}/events/{event}/ward-reports", {
            ...inEvent(),
            body: { ward: key, free, version },
          }),
        )
      }
    >
      {({ bind }) => (
        <NumberField
          label={t("Free beds", "Letti liberi")}
          hint={t("Leave out those already given.", "Escludi quelli già assegnati.")}
          required
          {...bind("free")}
        />
      )}
    </FormButton>
  );
}
