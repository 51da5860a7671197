import { api } from "../../api/client";
import { Button, DialogButton, Form, Notice, Section, SelectField, TextField, useDraft } from "../../components";
import { t } from "../../lib/i18n";
import { optionsOf } from "../../lib/text";
import { board, change, onItem, type Transit } from "../store";
import { Age, standName } from "./words";

const reasons = () => ({
  calls_waiting: t("Calls are waiting", "Eventi in attesa"),
  too_many_in_transit: t("Too many vehicles in transit", "Troppi mezzi in transito"),
  zone_uncovered: t("Its zone would be uncovered", "La zona resterebbe scoperta"),
});
type Reason = keyof ReturnType<typeof reasons>;

function progress({ status, stand, reason }: Transit): string {
  if (status === "postponed") return `${t("Postponed", "Rinviato")}: ${reasons()[reason as Reason]}`;
  if (status === "assigned") return `${t("Assigned", "Assegnato")}: ${standName(stand)}`;
  if (status === "moving") return `${t("On its way to", "Diretto a")} ${standName(stand)}`;
  return t(`Asks to leave ${standName(stand)}`, `Chiede di lasciare ${standName(stand)}`);
}

export function Transits({ transits }: { transits: Transit[] }) {
  return (
    <Section title={t("Transits", "Transiti")} actions={<strong>{transits.length}</strong>}>
      {transits.map((transit) => (
        <TransitCard key={transit.id} transit={transit} />
      ))}
    </Section>
  );
}

export function TransitCard({ transit }: { transit: Transit }) {
  const { id, status, origin } = transit;
  const undecided = status === "requested" || status === "postponed";
  const assign = () => change(api.POST("/dispatch/rooms/{room}/transits/{id}/assign", { ...onItem(id), body: {} }));
  const step = (step: "DIRETTO_IN_STAZIONAMENTO" | "LIBERO_IN_STAZIONAMENTO" | "withdraw", label: string) => (
    <Button
      size="small"
      onClick={() => change(api.POST("/dispatch/rooms/{room}/transits/{id}/step", { ...onItem(id), body: { step } }))}
    >
      {label}
    </Button>
  );
  return (
    <div class="console-card console-transit">
      <div class="row">
        <strong class="grow">{transit.vehicle}</strong>
        <Age since={transit.left_at ?? transit.requested_at} />
      </div>
      <p>{progress(transit)}</p>
      {transit.phone_call && <p class="muted small">{transit.phone_call}</p>}
      {transit.uncovers && (
        <Notice tone="warning">
          {t(`Leaves ${standName(origin)} with no free vehicle.`, `Lascia ${standName(origin)} senza mezzi liberi.`)}
        </Notice>
      )}
      <div class="row row-wrap">
        {undecided && (
          <Button size="small" variant="primary" onClick={assign}>
            {t("Assign", "Assegna")}
          </Button>
        )}
        {status === "assigned" && step("DIRETTO_IN_STAZIONAMENTO", "Diretto in stazionamento")}
        {status === "moving" && step("LIBERO_IN_STAZIONAMENTO", "Libero in stazionamento")}
        <DialogButton size="small" label={t("Another stand", "Altra postazione")}>
          {(close) => <OtherStand transit={transit} close={close} />}
        </DialogButton>
        {status !== "moving" && (
          <>
            <DialogButton size="small" label={t("Postpone", "Rinvia")}>
              {(close) => <Postpone transit={transit} close={close} />}
            </DialogButton>
            {step("withdraw", t("Withdraw", "Ritira"))}
          </>
        )}
      </div>
    </div>
  );
}

interface StepProps {
  transit: Transit;
  close(): void;
}

function OtherStand({ transit, close }: StepProps) {
  const draft = useDraft({ stand: "", phone_call: "" });
  const stands = (board.value?.stands ?? []).filter(({ code }) => code !== transit.stand);
  const save = () =>
    change(api.POST("/dispatch/rooms/{room}/transits/{id}/assign", { ...onItem(transit.id), body: draft.values }));
  return (
    <Form submitLabel={t("Assign", "Assegna")} onSubmit={() => save().then(close)} onCancel={close}>
      <SelectField
        label={t("Stand", "Postazione")}
        required
        placeholder=""
        options={stands.map(({ code, name }) => ({ value: code, label: name }))}
        {...draft.bind("stand")}
      />
      <TextField
        label={t("Phone call", "Telefonata")}
        hint={t("Phone the crew, and note what was agreed.", "Telefona all'equipaggio e annota quanto concordato.")}
        required={draft.values.stand !== transit.origin}
        maxLength={500}
        {...draft.bind("phone_call")}
      />
    </Form>
  );
}

function Postpone({ transit, close }: StepProps) {
  const draft = useDraft<{ reason: Reason }>({ reason: transit.uncovers ? "zone_uncovered" : "calls_waiting" });
  const save = () =>
    change(api.POST("/dispatch/rooms/{room}/transits/{id}/postpone", { ...onItem(transit.id), body: draft.values }));
  return (
    <Form submitLabel={t("Postpone", "Rinvia")} onSubmit={() => save().then(close)} onCancel={close}>
      <SelectField label={t("Reason", "Motivo")} options={optionsOf(reasons())} {...draft.bind("reason")} />
    </Form>
  );
}
