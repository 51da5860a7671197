import { Siren } from "lucide-preact";
import { api, unwrap } from "../../api/client";
import { Button, DateTimeField, Loaded, Page, SelectField, Table, useDraft } from "../../components";
import { formatDateTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import { optionsOf } from "../../lib/text";
import { type Alarm, board, change, onItem, room } from "../store";
import { select } from "./panel";
import { Age, alarmNames } from "./words";

const MOST_LISTED = 500;

function open({ type, vehicle, subject }: Alarm): void {
  select(type === "RQ_STAZ" ? { kind: "vehicle", code: vehicle } : { kind: "mission", id: subject });
}

function Acknowledge({ alarm }: { alarm: Alarm }) {
  const send = () =>
    change(api.POST("/dispatch/rooms/{room}/alarms/{id}/acknowledge", { ...onItem(alarm.id), body: {} }));
  return (
    <Button size="small" onClick={send}>
      {t("Acknowledge", "Prendi in carico")}
    </Button>
  );
}

/** Stays above every screen of the room until each alarm is acknowledged. */
export function AlarmStrip() {
  return (
    <div class="console-alarms" role="alert">
      {board.value?.alarms.map((alarm) => (
        <div key={alarm.id} class="row">
          <Siren aria-hidden />
          <span class="grow">
            <strong>
              {alarm.type} · {alarm.vehicle}
            </strong>{" "}
            {alarmNames()[alarm.type]}
            {alarm.radio && ` · radio ${alarm.radio}`}
          </span>
          <span aria-hidden>
            <Age since={alarm.raised_at} />
          </span>
          <Button size="small" onClick={() => open(alarm)}>
            {t("Open", "Apri")}
          </Button>
          <Acknowledge alarm={alarm} />
        </div>
      ))}
    </div>
  );
}

export function AlarmList() {
  const filter = useDraft<{ type: Alarm["type"] | ""; from: string | undefined; to: string | undefined }>({
    type: "",
    from: undefined,
    to: undefined,
  });
  const { type, from, to } = filter.values;
  const params = { path: { room: room.value }, query: { type: type || undefined, from, to } };
  const alarms = useResource(
    () => unwrap(api.GET("/dispatch/rooms/{room}/alarms", { params })),
    [type, from, to],
    board.value?.seq,
  );
  const types = optionsOf(alarmNames()).map(({ value, label }) => ({ value, label: `${value} ${label}` }));
  return (
    <Page title={t("Alarms", "Allarmi")} wide>
      <div class="columns">
        <SelectField
          label={t("Type", "Tipo")}
          placeholder={t("All", "Tutti")}
          options={types}
          {...filter.bind("type")}
        />
        <DateTimeField label={t("From", "Dal")} {...filter.bind("from")} />
        <DateTimeField label={t("Until", "Al")} {...filter.bind("to")} />
      </div>
      <Loaded resource={alarms}>
        {(rows) => (
          <>
            <Table
              label={t("Alarms", "Allarmi")}
              rows={rows}
              rowKey={({ id }) => id}
              onRowClick={open}
              empty={<p class="muted">{t("No alarms.", "Nessun allarme.")}</p>}
              columns={[
                { header: t("Raised", "Ora"), cell: (alarm) => formatDateTime(alarm.raised_at) },
                { header: t("Type", "Tipo"), cell: (alarm) => `${alarm.type} ${alarmNames()[alarm.type]}` },
                { header: t("Vehicle", "Mezzo"), cell: (alarm) => alarm.vehicle },
                { header: "Radio", cell: (alarm) => alarm.radio },
                {
                  header: t("Acknowledged", "Preso in carico"),
                  cell: (alarm) =>
                    alarm.acknowledged_at ? (
                      `${formatDateTime(alarm.acknowledged_at)} ${alarm.acknowledged_by ?? ""}`
                    ) : (
                      <Acknowledge alarm={alarm} />
                    ),
                },
              ]}
            />
            {rows.length >= MOST_LISTED && (
              <p class="muted">
                {t("Narrow the period to see earlier ones.", "Restringi il periodo per i precedenti.")}
              </p>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}
