import { useState } from "preact/hooks";
import { api } from "../../api/client";
import { Checkbox, DateTimeField, Form, NumberField, SelectField, TextField, useDraft } from "../../components";
import { t } from "../../lib/i18n";
import { optionsOf } from "../../lib/text";
import { codeName } from "../codes";
import { noTransportReasons } from "../noTransport";
import { board, change, type Mission, onItem } from "../store";
import { select } from "./panel";

export function direct({ id }: Mission, body: { hospital: string } | Pick<Mission, "no_transport">) {
  return change(api.POST("/dispatch/rooms/{room}/missions/{id}/outcome", { ...onItem(id), body }));
}

interface Props {
  mission: Mission;
  close(): void;
}

export function TimeForm({ mission, state, close }: Props & { state: number }) {
  const old = mission.times.find((stamp) => stamp.state === state);
  const certified = old !== undefined && old.colour !== "blue";
  const [at, setAt] = useState(old?.at);
  const [seconds, setSeconds] = useState<number>();
  const [colour, setColour] = useState(old ? "red" : "blue");
  const [operative, setOperative] = useState(true);
  const colours = {
    ...(certified
      ? {}
      : { blue: t("Provisional (blue): the driver corrects it", "Provvisorio (blu): lo corregge l'autista") }),
    red: t("Certified by me (red)", "Certificato da me (rosso)"),
  };
  function save() {
    const exact = at && seconds !== undefined ? new Date(new Date(at).setUTCSeconds(seconds, 0)).toISOString() : at;
    const body = { state, at: exact, provisional: colour === "blue", operative };
    return change(api.POST("/dispatch/rooms/{room}/missions/{id}/times", { ...onItem(mission.id), body }));
  }
  return (
    <Form submitLabel={t("Save", "Salva")} onSubmit={() => save().then(close)} onCancel={close}>
      <DateTimeField
        label={t("Time", "Orario")}
        hint={t("Empty means now.", "Vuoto significa adesso.")}
        value={at}
        onChange={setAt}
      />
      <NumberField
        label={t("Seconds, if known", "Secondi, se noti")}
        disabled={!at}
        value={seconds}
        onChange={setSeconds}
      />
      <SelectField<string>
        label={t("Kind", "Tipo")}
        options={optionsOf<string>(colours)}
        value={colour}
        onChange={setColour}
      />
      {state === 7 && mission.open && (
        <Checkbox
          label={t("The vehicle stays operative", "Il mezzo resta operativo")}
          value={operative}
          onChange={setOperative}
        />
      )}
    </Form>
  );
}

export function NoTransportForm({ mission, close }: Props) {
  const draft = useDraft({ no_transport: mission.no_transport ?? "treated_on_scene" });
  return (
    <Form submitLabel={t("Save", "Salva")} onSubmit={() => direct(mission, draft.values).then(close)} onCancel={close}>
      <SelectField
        label={t("Reason", "Motivo")}
        options={optionsOf(noTransportReasons())}
        {...draft.bind("no_transport")}
      />
    </Form>
  );
}

/** Takes the vehicle off its call, and with `divert` sends it to another. */
export function CancelForm({ mission, divert, close }: Props & { divert?: boolean }) {
  const draft = useDraft({ reason: "", close_call: false });
  const [target, setTarget] = useState("");
  const others = (board.value?.calls ?? []).filter(
    ({ id, code, status }) => id !== mission.call && code && status !== "closed",
  );
  async function save() {
    const body = { ...draft.values, divert_to: Number(target) || undefined };
    const next = await change(api.POST("/dispatch/rooms/{room}/missions/{id}/cancel", { ...onItem(mission.id), body }));
    close();
    select({ kind: "mission", id: next.id });
  }
  return (
    <Form
      submitLabel={divert ? t("Divert", "Devia") : t("Cancel the mission", "Annulla la missione")}
      danger
      onSubmit={save}
      onCancel={close}
    >
      {divert && (
        <SelectField
          label={t("To the call", "Sulla chiamata")}
          required
          placeholder=""
          options={others.map(({ id, code, details }) => ({
            value: `${id}`,
            label: `#${id} ${codeName(code)}, ${details.place}`,
          }))}
          value={target}
          onChange={setTarget}
        />
      )}
      <TextField label={t("Reason", "Motivo")} required maxLength={1000} {...draft.bind("reason")} />
      <Checkbox
        label={t(
          `Close call ${mission.call} too. Otherwise it waits again, unless another vehicle is on it.`,
          `Chiudi anche la chiamata ${mission.call}. Altrimenti torna in attesa, se non ha altri mezzi.`,
        )}
        {...draft.bind("close_call")}
      />
    </Form>
  );
}
