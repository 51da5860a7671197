import "./activation.css";
import type { ComponentType } from "preact";
import { useState } from "preact/hooks";
import { hasRole } from "../../account/session";
import { Button, Facts, Notice, Page, Section } from "../../components";
import { formatDateTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { stateName } from "../Header";
import { clinicians, event, events, type HospitalEvent, plan, say } from "../store";
import { Activate } from "./Activate";
import { type AlarmForm, AlarmWarnings, nbcrNames, Suggestion } from "./AlarmForm";
import { AllClear, EditCommand, EditForm, EditLevel, type EditProps } from "./edits";
import { Totals } from "./Totals";

export function Activation() {
  const [again, setAgain] = useState(false);
  const shown = event.value;
  const atBase = events.value?.every(({ ended_at }) => ended_at);
  const mayActivate = atBase && hasRole(...clinicians);
  const activating = mayActivate && (again || !shown);
  const newAlarm = mayActivate && !activating && (
    <Button variant="danger" onClick={() => setAgain(true)}>
      {t("New alarm", "Nuovo allarme")}
    </Button>
  );
  return (
    <Page title={t("Activation", "Attivazione")} actions={newAlarm}>
      {atBase && <Notice>{t("The hospital is at BASE.", "L'ospedale è nello stato BASE.")}</Notice>}
      {activating && <Activate onClose={shown && (() => setAgain(false))} />}
      {!activating && shown && <Summary key={shown.id} shown={shown} />}
    </Page>
  );
}

function Summary({ shown }: { shown: HospitalEvent }) {
  const [editing, setEditing] = useState<{ View: ComponentType<EditProps>; seen: HospitalEvent }>();
  const clinician = hasRole(...clinicians);
  const edit = (View: ComponentType<EditProps>, label: string) =>
    clinician && !shown.ended_at && <Button onClick={() => setEditing({ View, seen: shown })}>{label}</Button>;
  const brought = plan.value?.levels.slice(0, shown.level).map(({ brings }) => say(brings));
  return (
    <>
      {!shown.ended_at && <AlarmWarnings form={shown.form} />}
      <div class="activation-grid">
        <Section
          title={t("State and level", "Stato e livello")}
          actions={
            <>
              {edit(EditLevel, t("Change", "Cambia"))}
              {edit(AllClear, t("All-clear", "Cessato allarme"))}
            </>
          }
        >
          <Facts
            items={[
              [t("State", "Stato"), stateName(shown.state)],
              [`${t("Level", "Livello")} ${shown.level}`, brought?.join(" ")],
              [t("Ended", "Concluso"), shown.ended_at && formatDateTime(shown.ended_at)],
            ]}
          />
          {!shown.ended_at && <Suggestion form={shown.form} />}
        </Section>
        <Section title={t("Alarm form", "Scheda di allarme")} actions={edit(EditForm, t("Update", "Aggiorna"))}>
          <FormFacts form={shown.form} />
        </Section>
        <Section
          title={t("Command and triage", "Comando e triage")}
          actions={edit(EditCommand, t("Hand over or change", "Passa o modifica"))}
        >
          <CommandFacts command={shown.command} />
        </Section>
        {clinician && (
          <Section title={t("Totals", "Totali")}>
            <Totals />
          </Section>
        )}
      </div>
      {editing && <editing.View seen={editing.seen} onClose={() => setEditing(undefined)} />}
    </>
  );
}

function CommandFacts({ command }: Pick<HospitalEvent, "command">) {
  const holder = command.taken_over ? t("Medical direction", "Direzione sanitaria") : t("Provisional", "Provvisorio");
  return (
    <Facts
      items={[
        [t("Command", "Comando"), holder],
        ["Disaster Manager", command.manager],
        [t("Nursing lead", "Responsabile infermieristico"), command.nursing],
        [t("Triage at the door", "Triage all'ingresso"), command.method],
      ]}
    />
  );
}

function FormFacts({ form }: { form: AlarmForm }) {
  const yes = t("Yes", "Sì");
  return (
    <Facts
      items={[
        [t("Date and time", "Data e ora"), formatDateTime(form.received_at)],
        [t("Caller", "Chiamante"), form.caller],
        [t("Body", "Ente"), form.body],
        [t("Confirmed with 118", "Confermato con il 118"), form.confirmed_with_118 && yes],
        [t("Kind of event", "Tipo di evento"), form.kind],
        [t("Place", "Luogo"), form.place],
        [t("Estimated injured", "Feriti stimati"), form.injured],
        [t("Coming here", "In arrivo qui"), form.expected ?? t("Unknown", "Non noto")],
        [t("Of them red", "Di cui rossi"), form.red],
        [t("Minutes to arrival", "Minuti all'arrivo"), form.minutes_to_arrival],
        ["Trauma", form.trauma !== undefined && (form.trauma ? yes : "No")],
        ["NBCR", form.nbcr && nbcrNames()[form.nbcr]],
      ]}
    />
  );
}
