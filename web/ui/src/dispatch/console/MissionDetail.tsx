import { Pencil, Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { api, unwrap } from "../../api/client";
import { Badge, Button, Dialog, DialogButton, Facts, IconButton, Loaded } from "../../components";
import { formatDateTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import { CodeBadge } from "../codes";
import { noTransportReasons } from "../noTransport";
import { board, type Mission, onItem } from "../store";
import { stateName, Times } from "../Times";
import { HospitalChooser } from "./HospitalChooser";
import { Reception } from "./hospitalSide";
import { CancelForm, direct, NoTransportForm, TimeForm } from "./missionForms";
import { select } from "./panel";
import { callName, missionState } from "./words";

export function MissionDetail({ id }: { id: number }) {
  const loaded = useResource(
    () => unwrap(api.GET("/dispatch/rooms/{room}/missions/{id}", onItem(id))),
    [id],
    board.value?.seq,
  );
  return (
    <Loaded resource={loaded}>
      {(mission) => (
        <>
          <Summary mission={mission} />
          {mission.hospital && <Reception mission={mission} />}
          {!mission.cancelled_at && <Decisions mission={mission} />}
          <EditableTimes mission={mission} />
        </>
      )}
    </Loaded>
  );
}

function Summary({ mission }: { mission: Mission }) {
  const call = board.value?.calls.find(({ id }) => id === mission.call);
  return (
    <>
      <div class="row row-wrap">
        <strong>{mission.vehicle}</strong>
        <Badge tone={mission.busy ? "warning" : "neutral"}>{missionState(mission)}</Badge>
        {call && <CodeBadge code={call.code} />}
      </div>
      <Facts
        items={[
          [t("Place", "Luogo"), call?.details.place],
          [t("Sent", "Inviato"), formatDateTime(mission.sent_at)],
          [
            t("Received", "Ricevuta"),
            mission.received_at ? formatDateTime(mission.received_at) : t("Not yet", "Non ancora"),
          ],
          [t("Started from", "Partito da"), mission.start_place],
          [t("Crew", "Equipaggio"), mission.crew?.join(", ")],
          [t("Terminal", "Terminale"), mission.terminal],
          [t("Severity on scene", "Gravità sul posto"), mission.severity],
          [t("Hospital", "Ospedale"), mission.hospital_name],
          [t("No transport", "Non trasporta"), mission.no_transport && noTransportReasons()[mission.no_transport]],
          [t("Cancelled", "Annullata"), mission.cancelled_at && formatDateTime(mission.cancelled_at)],
        ]}
      />
      <Button size="small" onClick={() => select({ kind: "call", id: mission.call })}>
        {callName(mission.call)}
      </Button>
    </>
  );
}

function Decisions({ mission }: { mission: Mission }) {
  const carrying = mission.times.some(({ state }) => state >= 3 && state <= 5);
  const arrived = mission.state >= 4 && mission.hospital;
  return (
    <div class="row row-wrap">
      {!arrived && (
        <DialogButton
          size="small"
          label={
            mission.hospital ? t("Change hospital", "Cambia ospedale") : t("Name the hospital", "Indica l'ospedale")
          }
        >
          {(close) => (
            <HospitalChooser mission={mission} onChoose={(hospital) => direct(mission, { hospital }).then(close)} />
          )}
        </DialogButton>
      )}
      {!carrying && (
        <DialogButton size="small" label={t("No transport", "Non trasporta")}>
          {(close) => <NoTransportForm mission={mission} close={close} />}
        </DialogButton>
      )}
      {!carrying && mission.busy && (
        <>
          <DialogButton size="small" label={t("Divert", "Devia")}>
            {(close) => <CancelForm divert mission={mission} close={close} />}
          </DialogButton>
          <DialogButton size="small" label={t("Cancel the mission", "Annulla la missione")}>
            {(close) => <CancelForm mission={mission} close={close} />}
          </DialogButton>
        </>
      )}
    </div>
  );
}

function EditableTimes({ mission }: { mission: Mission }) {
  const [editing, setEditing] = useState<number>();
  const close = () => setEditing(undefined);
  return (
    <>
      <Times
        mission={mission}
        action={(state, stamp) => (
          <IconButton
            size="small"
            icon={stamp ? Pencil : Plus}
            label={
              stamp
                ? t(`Correct time ${state}`, `Correggi l'orario ${state}`)
                : t(`Enter time ${state}`, `Inserisci l'orario ${state}`)
            }
            onClick={() => setEditing(state)}
          />
        )}
      />
      {editing && (
        <Dialog title={`${mission.vehicle}: ${editing} ${stateName(editing)}`} onClose={close}>
          <TimeForm mission={mission} state={editing} close={close} />
        </Dialog>
      )}
    </>
  );
}
