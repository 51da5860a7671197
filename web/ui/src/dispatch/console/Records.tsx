import { useState } from "preact/hooks";
import { api, unwrap } from "../../api/client";
import { Button, DateTimeField, Loaded, Page, Section, Table } from "../../components";
import { formatDateTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import { CodeBadge } from "../codes";
import { board, inRoom, type Mission, room } from "../store";
import { StampTime, stateName } from "../Times";
import { select } from "./panel";
import { callStatuses } from "./words";

const PAGE = 100;

function Pager<T>({ before, next, onChange }: { before?: T; next?: T; onChange(before?: T): void }) {
  return (
    <div class="row">
      <Button disabled={before === undefined} onClick={() => onChange()}>
        {t("Latest", "Più recenti")}
      </Button>
      <Button disabled={next === undefined} onClick={() => onChange(next)}>
        {t("Earlier", "Precedenti")}
      </Button>
    </div>
  );
}

function Opener({ kind, id }: { kind: "call" | "mission"; id: number }) {
  return (
    <Button size="small" onClick={() => select({ kind, id })}>
      #{id}
    </Button>
  );
}

export function EarlierCalls() {
  const [before, setBefore] = useState<string>();
  const params = { path: { room: room.value }, query: { before } };
  const calls = useResource(
    () => unwrap(api.GET("/dispatch/rooms/{room}/calls", { params })),
    [before],
    board.value?.seq,
  );
  const title = t("Calls", "Chiamate");
  const pager = <Pager before={before} next={calls.data.value?.[PAGE - 1]?.received_at} onChange={setBefore} />;
  return (
    <Page title={title} actions={pager} wide>
      <div class="row">
        <DateTimeField label={t("Received before", "Ricevute prima del")} value={before} onChange={setBefore} />
      </div>
      <Loaded resource={calls}>
        {(rows) => (
          <Table
            label={title}
            rows={rows}
            rowKey={({ id }) => id}
            onRowClick={({ id }) => select({ kind: "call", id })}
            empty={<p class="muted">{t("No calls.", "Nessuna chiamata.")}</p>}
            columns={[
              { header: t("Call", "Chiamata"), cell: ({ id }) => <Opener kind="call" id={id} /> },
              { header: t("Received", "Ricevuta"), cell: (call) => formatDateTime(call.received_at) },
              { header: t("Code", "Codice"), cell: ({ code }) => <CodeBadge code={code} /> },
              { header: t("Place", "Luogo"), cell: ({ details }) => details.place },
              { header: t("Status", "Stato"), cell: ({ status }) => callStatuses()[status] },
            ]}
          />
        )}
      </Loaded>
    </Page>
  );
}

function BlueTimes({ mission }: { mission: Mission }) {
  return (
    <ul class="plain-list">
      {mission.times
        .filter(({ colour }) => colour === "blue")
        .map((stamp) => (
          <li key={stamp.state}>
            {stamp.state} {stateName(stamp.state)} <StampTime stamp={stamp} />
          </li>
        ))}
    </ul>
  );
}

export function Owed() {
  const owed = useResource(() => unwrap(api.GET("/dispatch/rooms/{room}/owed", inRoom())), [], board.value?.seq);
  const driver = ({ crew }: Mission) => crew?.[0] ?? t("No driver recorded", "Autista non registrato");
  return (
    <Page title={t("Blue times that drivers owe", "Orari blu che gli autisti devono correggere")} wide>
      <Loaded resource={owed}>
        {(missions) =>
          missions.length === 0 ? (
            <p class="muted">{t("No time is provisional.", "Nessun orario è provvisorio.")}</p>
          ) : (
            [...new Set(missions.map(driver))].sort().map((name) => (
              <Section key={name} title={name}>
                <Table
                  label={name}
                  rows={missions.filter((mission) => driver(mission) === name)}
                  rowKey={({ id }) => id}
                  columns={[
                    { header: t("Mission", "Missione"), cell: ({ id }) => <Opener kind="mission" id={id} /> },
                    { header: t("Vehicle", "Mezzo"), cell: ({ vehicle }) => vehicle },
                    { header: t("Sent", "Inviato"), cell: (mission) => formatDateTime(mission.sent_at) },
                    { header: t("Times", "Orari"), cell: (mission) => <BlueTimes mission={mission} /> },
                  ]}
                />
              </Section>
            ))
          )
        }
      </Loaded>
    </Page>
  );
}

export function Journal() {
  const [before, setBefore] = useState<number>();
  const params = { path: { room: room.value }, query: { before, limit: PAGE } };
  const entries = useResource(
    () => unwrap(api.GET("/dispatch/rooms/{room}/journal", { params })),
    [before],
    board.value?.seq,
  );
  const title = t("Journal", "Registro");
  const pager = <Pager before={before} next={entries.data.value?.[PAGE - 1]?.seq} onChange={setBefore} />;
  return (
    <Page title={title} actions={pager} wide>
      <Loaded resource={entries}>
        {(rows) => (
          <Table
            label={title}
            rows={rows}
            rowKey={({ seq }) => seq}
            columns={[
              { header: t("No.", "N."), cell: ({ seq }) => seq },
              { header: t("Time", "Ora"), cell: ({ at }) => formatDateTime(at) },
              { header: t("User", "Utente"), cell: ({ actor }) => actor },
              { header: t("Event", "Evento"), cell: ({ text, note }) => (note ? `${text} (${note})` : text) },
            ]}
          />
        )}
      </Loaded>
    </Page>
  );
}
