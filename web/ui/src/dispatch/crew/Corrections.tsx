import type { Schemas } from "../../api/client";
import {
  Button,
  Checkbox,
  DateTimeField,
  DialogButton,
  Form,
  Notice,
  Section,
  SelectField,
  useDraft,
} from "../../components";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import type { Queued } from "../../offline/outbox";
import { STATES, Times } from "../Times";
import type { Link } from "./link";
import { stateLabel } from "./NextState";
import { read } from "./presses";

type Mission = Schemas["DispatchMission"];

interface ByHandProps {
  link: Link;
  mission: number;
  start: Schemas["DispatchMissionPress"];
  /** The refused press that this time replaces. */
  replaces?: Queued;
  label?: string;
}

function TimeForm({ link, mission, start, replaces, onClose }: ByHandProps & { onClose(): void }) {
  const { values, bind } = useDraft({ state: String(start.state), at: start.at, operative: start.operative ?? true });
  const state = Number(values.state);
  async function save() {
    const json = { state, at: values.at, operative: state === 7 ? values.operative : undefined };
    await link.send({ path: `/missions/${mission}/times`, json }, `${stateLabel(state)} (${t("by hand", "a mano")})`);
    if (replaces) await link.outbox.discard(replaces);
    onClose();
  }
  const options = STATES.map((key) => ({ value: String(key), label: stateLabel(key) }));
  return (
    <Form submitLabel={t("Save the time", "Salva l'orario")} onSubmit={save} onCancel={onClose}>
      <SelectField label={t("State", "Stato")} options={options} {...bind("state")} />
      <DateTimeField label={t("Time", "Orario")} required {...bind("at")} />
      {state === 7 && <Checkbox label={t("The vehicle is operative", "Il mezzo è operativo")} {...bind("operative")} />}
    </Form>
  );
}

function ByHand(props: ByHandProps) {
  const title = t("Enter the time by hand", "Inserisci l'orario a mano");
  return (
    <DialogButton size="large" wide label={props.label ?? title} title={title}>
      {(close) => <TimeForm {...props} onClose={close} />}
    </DialogButton>
  );
}

/** A mission's times, with a button for each blue one. */
export function MissionTimes({ link, mission, title }: { link: Link; mission: Mission; title: string }) {
  const common = { link, mission: mission.id };
  return (
    <Section title={title}>
      <Times mission={mission} />
      {mission.times
        .filter(({ colour }) => colour === "blue")
        .map(({ state, at }) => (
          <ByHand
            key={state}
            {...common}
            start={{ state, at }}
            label={`${t("Correct", "Correggi")} ${stateLabel(state)}`}
          />
        ))}
      <ByHand
        {...common}
        start={{ state: Math.max(1, mission.state) }}
        label={t("Enter or correct a time", "Inserisci o correggi un orario")}
      />
    </Section>
  );
}

/** The presses that the control room does not have. */
export function Undelivered({ link }: { link: Link }) {
  return (
    <>
      {link.outbox.items.value.map((item) => {
        const { mission, said } = read(item);
        const { state, at, operative } = said;
        const title = `${item.label} · ${formatTime(at ?? new Date(item.queuedAt))}`;
        if (!item.refusal)
          return (
            <Notice key={item.key} tone="warning" title={title}>
              {t("Not delivered yet", "Non ancora consegnato")}
            </Notice>
          );
        return (
          <Notice key={item.key} tone="danger" title={`${t("Refused", "Rifiutato")}: ${title}`}>
            <div class="stack">
              <p>{item.refusal}</p>
              {mission && state ? (
                <ByHand link={link} mission={mission} start={{ state, at, operative }} replaces={item} />
              ) : null}
              <Button size="large" wide onClick={() => link.outbox.discard(item)}>
                {t("Discard", "Scarta")}
              </Button>
            </div>
          </Notice>
        );
      })}
    </>
  );
}
