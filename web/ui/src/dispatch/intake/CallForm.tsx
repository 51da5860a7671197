import "./intake.css";
import { useState } from "preact/hooks";
import { api, type Schemas, unwrap } from "../../api/client";
import { RescueNote } from "../../chain/RescueNote";
import { Checkbox, ErrorNotice, Form, Notice, SelectField, TextArea, TextField, useDraft } from "../../components";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import type { Position } from "../../map/coordinates";
import { useSettled } from "../../map/settled";
import { board, clockAheadMs, room as currentRoom } from "../store";
import { type Answers, chosenIn, codeOf, complete, evaluate, isBelow } from "./assessment";
import { toggled } from "./Choice";
import { conditions, placeKinds, services } from "./meanings";
import { PlaceField, PositionField, positionText, readPosition, useReading } from "./PlaceFields";
import { CodeChoice, Questions, said } from "./Questions";

type Call = Schemas["DispatchCall"];
type Details = Schemas["DispatchCallDetails"];

const MIDDLE_OF_ITALY = { lat: 42.5, lon: 12.5 };

interface CallFormProps {
  /** The call to correct; absent for a new one. */
  call?: Call;
  /** Given the call once it is saved, and nothing on cancelling. */
  onDone(call?: Call): void;
  pickPosition(): Promise<Position | undefined>;
}

function draftOf(call?: Call) {
  const {
    position,
    place = "",
    place_kind,
    condition,
    caller = "",
    phone = "",
    patient = "",
    notes = "",
    alerted,
  } = call?.details ?? ({} as Partial<Details>);
  return {
    place,
    caller,
    phone,
    patient,
    notes,
    alerted,
    place_kind: place_kind ?? ("" as const),
    condition: condition ?? ("" as const),
    coordinates: positionText(position),
    answers: (call?.assessment.answers ?? {}) as Partial<Answers>,
    chosen: chosenIn(call),
    overruled: call?.assessment.overruled ?? "",
  };
}

/** Reads the position and the answers afresh, since saving may come before the screen has caught up. */
async function bodyOf(room: string, version: number | undefined, values: ReturnType<typeof draftOf>) {
  const { coordinates, answers: given, chosen, overruled, place_kind, condition, ...rest } = values;
  const answers = complete(given);
  const [position, result] = await Promise.all([
    coordinates.trim() ? readPosition(coordinates) : undefined,
    answers && evaluate(room, version, answers),
  ]);
  const code = codeOf(result, chosen);
  const details = { ...rest, position, place_kind: place_kind || undefined, condition: condition || undefined };
  return { details, answers, code, overruled: code && isBelow(code, result?.code) ? overruled : undefined };
}

function Duplicates({ room, details, except }: { room: string; details: Details; except?: number }) {
  const ask = () =>
    unwrap(api.POST("/dispatch/rooms/{room}/calls/duplicates", { params: { path: { room } }, body: details }));
  const answer = useSettled(
    details.place || details.position || details.phone ? JSON.stringify(details) : undefined,
    ask,
    300,
  );
  const found = answer?.value?.filter(({ call }) => call.id !== except) ?? [];
  if (found.length === 0) return null;
  return (
    <Notice tone="warning" title={t("Possible duplicate", "Possibile duplicato")}>
      {found.map(({ call, why }) => (
        <p
          key={call.id}
        >{`${t("Call", "Chiamata")} ${call.id} · ${formatTime(call.received_at)} · ${call.details.place} (${why})`}</p>
      ))}
    </Notice>
  );
}

function saveOnCtrlEnter(event: KeyboardEvent & { currentTarget: HTMLElement }) {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  event.currentTarget.querySelector("form")?.requestSubmit();
}

export function CallForm({ call: current, onDone, pickPosition }: CallFormProps) {
  const room = currentRoom.value;
  const { lat, lon } = board.value?.stands[0] ?? MIDDLE_OF_ITALY;
  // The version that was opened: someone else's later correction must not be overwritten unseen.
  const [call] = useState(current);
  const [receivedAt] = useState(() => new Date(Date.now() + clockAheadMs.peek()).toISOString());
  const { values, bind, set } = useDraft(draftOf(call));
  const version = call?.assessment.protocol_version;
  const path = { room };
  const protocol = useResource(
    () => unwrap(api.GET("/dispatch/rooms/{room}/protocol", { params: { path, query: { version } } })),
    [room],
  );
  const answers = complete(values.answers);
  const assessed = useResource(
    async () => answers && evaluate(room, version, answers),
    [room],
    JSON.stringify(answers),
  );
  const reading = useReading(values.coordinates);
  const loaded = protocol.data.value;
  const halfAnswered =
    !answers && Boolean(values.answers.conscious || values.answers.breath || values.answers.findings?.length);

  async function save() {
    const body = await bodyOf(room, version, values);
    const reply = call
      ? api.PUT("/dispatch/rooms/{room}/calls/{id}", {
          params: { path: { room, id: call.id } },
          body: { ...body, version: call.version },
        })
      : api.POST("/dispatch/rooms/{room}/calls", { params: { path }, body: { ...body, received_at: receivedAt } });
    onDone(await unwrap(reply));
  }

  return (
    <div class="intake" onKeyDownCapture={saveOnCtrlEnter}>
      <Form
        submitLabel={t("Save the call", "Salva la chiamata")}
        disabled={halfAnswered}
        onSubmit={() => halfAnswered || save()}
        onCancel={() => onDone()}
      >
        <p class="muted small">
          {`${t("Received at", "Ricevuta alle")} ${formatTime(call?.received_at ?? receivedAt)} · ${t("digits answer, Ctrl+Enter saves", "le cifre rispondono, Ctrl+Invio salva")}`}
        </p>
        <RescueNote rescue={call?.rescue} />
        <PlaceField
          {...bind("place")}
          near={{ lat, lon }}
          onFound={(found) => set({ place: found.name, coordinates: positionText(found) })}
        />
        <PositionField {...bind("coordinates")} reading={reading} pick={pickPosition} />
        <Duplicates
          room={room}
          except={call?.id}
          details={{ place: values.place, phone: values.phone, position: reading?.value }}
        />
        <Questions {...bind("answers")} findings={loaded?.protocol.findings ?? []} result={assessed.data.value} />
        {halfAnswered && (
          <p class="muted small" role="status">
            {t(
              "To save, answer both consciousness and breathing. “Don't know” is an answer.",
              "Per salvare rispondi sia su coscienza sia su respiro. «Non so» è una risposta.",
            )}
          </p>
        )}
        <ErrorNotice error={protocol.error.value} onRetry={protocol.refetch} />
        <ErrorNotice error={assessed.error.value} onRetry={assessed.refetch} />
        <CodeChoice result={assessed.data.value} chosen={bind("chosen")} overruled={bind("overruled")} />
        <div class="intake-pairs">
          <SelectField
            label={t("Kind of place", "Tipo di luogo")}
            placeholder=""
            options={placeKinds()}
            {...bind("place_kind")}
          />
          <SelectField
            label={t("Condition", "Patologia")}
            placeholder=""
            options={conditions()}
            {...bind("condition")}
          />
          <TextField label={t("Caller", "Chiamante")} maxLength={120} {...bind("caller")} />
          <TextField label={t("Phone", "Telefono")} type="tel" maxLength={40} {...bind("phone")} />
        </div>
        <TextField label={t("Patient", "Paziente")} maxLength={200} {...bind("patient")} />
        <TextArea label={t("Notes", "Note")} rows={2} {...bind("notes")} />
        {services().map(({ value, label }) => (
          <Checkbox
            key={value}
            label={label}
            value={values.alerted?.includes(value) ?? false}
            onChange={(done) => set({ alerted: toggled(values.alerted, value, done) })}
          />
        ))}
        {loaded && (
          <p class="muted small">{`${loaded.protocol.name}, ${t("version", "versione")} ${loaded.version}. ${said(loaded.protocol.note)}`}</p>
        )}
      </Form>
    </div>
  );
}
