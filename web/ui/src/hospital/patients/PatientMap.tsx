import { Badge, Checkbox, Loaded, Notice, Page } from "../../components";
import { t } from "../../lib/i18n";
import { href } from "../../lib/router";
import { stored } from "../../lib/stored";
import { listed } from "../../lib/text";
import { ColourBadge, colours } from "../colours";
import { type PatientMap as Everyone, type Patient, type Plan, patientsLoad, plan, say, usePatients } from "../store";
import { isDeath, minutesSince, outcomeName } from "./words";

const hideNames = stored("hospital.hideNames", false);

/** Whether the plan's interval for the patient's colour has run out, while they are still in the department. */
function isDue(patient: Patient): boolean {
  const interval = plan.value?.targets.retriage_min?.[patient.colour];
  const kind = plan.value?.areas.find(({ key }) => key === patient.area)?.kind;
  if (!interval || patient.outcome || kind === "theatre" || kind === "morgue") return false;
  return minutesSince(patient.triaged_at) >= interval;
}

export function PatientMap() {
  const map = usePatients();
  const hide = (
    <Checkbox
      label={t("Hide names", "Nascondi i nomi")}
      value={hideNames.value}
      onChange={(value) => {
        hideNames.value = value;
      }}
    />
  );
  return (
    <Page wide title={t("Patient map", "Mappa dei pazienti")} actions={hide}>
      <Loaded resource={patientsLoad}>{() => map && <Wall map={map} />}</Loaded>
    </Page>
  );
}

function Wall({ map }: { map: Everyone }) {
  const clashing = [...new Set(map.patients.filter(({ clash }) => clash).map(({ number }) => number))];
  return (
    <>
      <Totals map={map} />
      {clashing.length > 0 && (
        <Notice tone="warning" title={`${t("Numbers used twice", "Numeri usati due volte")}: ${clashing.join(", ")}`}>
          {t(
            "One person may be counted twice. Open a sheet to merge or renumber.",
            "Una persona può essere contata due volte. Apri la scheda per unire o rinumerare.",
          )}
        </Notice>
      )}
      <div class="patient-areas">
        {plan.value?.areas.map((area) => (
          <Area key={area.key} area={area} here={map.patients.filter((patient) => patient.area === area.key)} />
        ))}
      </div>
      <p class="muted small">
        {t(
          "Re-triage falls due by the plan's intervals. Those of the example plan are not clinical guidance.",
          "La rivalutazione scade secondo gli intervalli del piano. Quelli del piano di esempio non sono indicazioni cliniche.",
        )}
      </p>
    </>
  );
}

function Totals({ map: { totals, patients } }: { map: Everyone }) {
  const figures = [
    { id: "patients", label: t("Patients", "Pazienti"), count: totals.patients },
    ...colours.map((id) => ({ id, label: <ColourBadge colour={id} />, count: totals.by_colour[id] ?? 0 })),
    { id: "deaths", label: t("Deaths", "Decessi"), count: totals.deaths },
    { id: "dead_on_arrival", label: t("Dead on arrival", "Giunti cadavere"), count: totals.dead_on_arrival },
    { id: "not_maf", label: t("Not MAF", "Non MAF"), count: totals.not_maf },
    { id: "due", label: t("Due for re-triage", "Da rivalutare"), count: patients.filter(isDue).length },
  ];
  return (
    <section aria-label={t("Totals", "Totali")}>
      <dl class="patient-totals">
        {figures.map(({ id, label, count }) => (
          <div key={id}>
            <dt>{label}</dt>
            <dd data-total={id}>{count}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

function Area({ area, here }: { area: Plan["areas"][number]; here: Patient[] }) {
  if (here.length === 0 && area.kind !== "treatment") return null;
  const full = area.places !== undefined && here.length >= area.places;
  return (
    <section class="patient-area" aria-label={say(area.name)}>
      <header class="row">
        <h2 class="grow">{say(area.name)}</h2>
        <Badge tone={full ? "danger" : "neutral"}>
          {area.places ? `${here.length} / ${area.places} ${t("places", "posti")}` : here.length}
        </Badge>
      </header>
      <ul>
        {colours
          .flatMap((colour) => here.filter((patient) => patient.colour === colour))
          .map((patient) => (
            <Card key={patient.id} patient={patient} />
          ))}
      </ul>
    </section>
  );
}

function Card({ patient }: { patient: Patient }) {
  const { outcome } = patient;
  const state = outcome
    ? listed(outcomeName(outcome), patient.destination)
    : `${t("Here", "Qui da")} ${minutesSince(patient.area_since)} min`;
  return (
    <li>
      <a class="patient-card" href={href("hospital", "patients", patient.id)}>
        <strong>{patient.number}</strong>
        {!isDeath(outcome) && <ColourBadge colour={patient.colour} />}
        {!hideNames.value && patient.person.name && <span class="patient-line">{patient.person.name}</span>}
        <span class="patient-line muted small">{listed(state, patient.arrival.not_maf && "non MAF")}</span>
        {isDue(patient) && <Badge tone="warning">{t("Re-triage due", "Da rivalutare")}</Badge>}
        {patient.clash && <Badge tone="danger">{t("Number used twice", "Numero doppio")}</Badge>}
      </a>
    </li>
  );
}
