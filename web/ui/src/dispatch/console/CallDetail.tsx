import { useState } from "preact/hooks";
import { api, unwrap } from "../../api/client";
import { RescueNote } from "../../chain/RescueNote";
import { Button, DialogButton, Facts, Form, Loaded, Notice, TextField } from "../../components";
import { formatDateTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import { CodeBadge } from "../codes";
import { conditionName, placeKindName } from "../intake/meanings";
import { board, type Call, change, onItem } from "../store";
import { stateName } from "../Times";
import { openForm, select } from "./panel";
import { Send } from "./Send";
import { callStatuses } from "./words";

export function CallDetail({ id }: { id: number }) {
  const seq = board.value?.seq;
  const loaded = useResource(() => unwrap(api.GET("/dispatch/rooms/{room}/calls/{id}", onItem(id))), [id], seq);
  const missions = useResource(
    () => unwrap(api.GET("/dispatch/rooms/{room}/calls/{id}/missions", onItem(id))),
    [id],
    seq,
  );
  const onBoard = board.value?.calls.find((call) => call.id === id);
  const reopen = () => change(api.POST("/dispatch/rooms/{room}/calls/{id}/reopen", { ...onItem(id), body: {} }));
  const draw = (call: Call) => (
    <>
      <Summary call={call} />
      <div class="row row-wrap">
        <Button size="small" onClick={() => openForm(call)}>
          {t("Correct", "Correggi")}
        </Button>
        {call.status === "waiting" && (
          <DialogButton size="small" label={t("Close with no vehicle", "Chiudi senza mezzo")}>
            {(close) => <Closing id={id} close={close} />}
          </DialogButton>
        )}
        {call.status === "closed" && (
          <Button size="small" onClick={reopen}>
            {t("Reopen", "Riapri")}
          </Button>
        )}
      </div>
      <Loaded resource={missions}>
        {(all) =>
          all.map((mission) => (
            <Button key={mission.id} onClick={() => select({ kind: "mission", id: mission.id })}>
              {mission.vehicle} · {mission.cancelled_at ? t("Cancelled", "Annullata") : stateName(mission.state)}
            </Button>
          ))
        }
      </Loaded>
      {call.code && call.status !== "closed" && <Send call={call} />}
      {!call.code && (
        <Notice tone="warning">
          {t(
            "Correct the call to give it a code, then send a vehicle.",
            "Correggi la chiamata per darle un codice, poi invia un mezzo.",
          )}
        </Notice>
      )}
    </>
  );
  return onBoard ? draw(onBoard) : <Loaded resource={loaded}>{draw}</Loaded>;
}

function Summary({ call }: { call: Call }) {
  const { details, assessment } = call;
  const services = { fire_service: t("Fire service", "Vigili del fuoco"), police: t("Police", "Forze dell'ordine") };
  return (
    <>
      <div class="row">
        <CodeBadge code={call.code} />
        {callStatuses()[call.status]}
      </div>
      <RescueNote rescue={call.rescue} />
      <strong>{details.place}</strong>
      <Facts
        items={[
          [
            t("Why this code", "Motivo del codice"),
            assessment.result?.reasons.map(({ en, it }) => <div key={en}>{t(en, it)}</div>),
          ],
          [t("Overruled", "Modificato perché"), assessment.overruled],
          [t("Received", "Ricevuta"), formatDateTime(call.received_at)],
          [t("Kind of place", "Tipo di luogo"), placeKindName(details.place_kind)],
          [t("Condition", "Patologia"), conditionName(details.condition)],
          [t("Patient", "Paziente"), details.patient],
          [t("Caller", "Chiamante"), [details.caller, details.phone].filter(Boolean).join(", ")],
          [t("Alerted", "Allertati"), details.alerted?.map((service) => services[service]).join(", ")],
          [t("Notes", "Note"), details.notes],
        ]}
      />
    </>
  );
}

function Closing({ id, close }: { id: number; close(): void }) {
  const [reason, setReason] = useState("");
  const save = () => change(api.POST("/dispatch/rooms/{room}/calls/{id}/close", { ...onItem(id), body: { reason } }));
  return (
    <Form
      submitLabel={t("Close the call", "Chiudi la chiamata")}
      danger
      onSubmit={() => save().then(close)}
      onCancel={close}
    >
      <TextField label={t("Reason", "Motivo")} required maxLength={1000} value={reason} onChange={setReason} />
    </Form>
  );
}
