import { api } from "../../api/client";
import { Checkbox, Form, Section, SelectField, useDraft } from "../../components";
import { t } from "../../lib/i18n";
import { stateName } from "../Header";
import { change, chosenEvent, inSite } from "../store";
import { AlarmFields, type AlarmForm, AlarmWarnings, Suggestion } from "./AlarmForm";

export const openStates = ["ATTENZIONE", "PRE_ALLARME", "ALLARME"] as const;

export const levelOptions = ["1", "2", "3"].map((value) => ({ value, label: value }));

/** Opens an event. Nothing is required: in doubt, one activates. */
export function Activate({ onClose }: { onClose?(): void }) {
  const form = useDraft<AlarmForm>({});
  const choice = useDraft({ state: "ALLARME" as (typeof openStates)[number], level: "", drill: false });
  const { state, level, drill } = choice.values;

  async function activate() {
    const body = { state, drill, level: Number(level) || undefined, form: form.values };
    await change(api.POST("/hospital/sites/{site}/events", { ...inSite(), body }));
    chosenEvent.value = 0;
    onClose?.();
  }

  return (
    <Section title={t("New alarm", "Nuovo allarme")}>
      <div class="new-alarm">
        <Form
          danger={!drill}
          submitLabel={
            drill ? t("Start the drill", "Avvia l'esercitazione") : t("Activate the plan", "Attiva il piano")
          }
          onSubmit={activate}
          onCancel={onClose}
        >
          <Checkbox label={t("This is a drill", "È un'esercitazione")} {...choice.bind("drill")} />
          <AlarmFields draft={form} />
          <AlarmWarnings form={form.values} />
          <Suggestion form={form.values} />
          <div class="alarm-fields">
            <SelectField
              label={t("State", "Stato")}
              options={openStates.map((value) => ({ value, label: stateName(value) }))}
              {...choice.bind("state")}
            />
            <SelectField
              label={t("Level", "Livello")}
              placeholder={t("As suggested, at least 1", "Il suggerito, almeno 1")}
              options={levelOptions}
              {...choice.bind("level")}
            />
          </div>
        </Form>
      </div>
    </Section>
  );
}
