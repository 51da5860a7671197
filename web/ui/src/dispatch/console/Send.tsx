import { useRef, useState } from "preact/hooks";
import { api, unwrap } from "../../api/client";
import { Button, Dialog, Form, Loaded, Notice, Section, TextField, useDraft } from "../../components";
import { formatDistance } from "../../lib/format";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import { useShortcuts } from "../../lib/shortcuts";
import { matches } from "../../lib/text";
import { toastError } from "../../lib/toast";
import { board, type Call, change, onItem, type Vehicle } from "../store";
import { isAvailable, standName, statuses } from "./words";

const MOST_FOUND = 20;
const LAST_KEY = 9;

type Choice = Vehicle & { straight_line_m?: number };
type Start = { start_locality: string; start_address: string };

/** The suggested vehicles, or any other that is available. */
export function Send({ call }: { call: Call }) {
  const [query, setQuery] = useState("");
  const [inTransit, setInTransit] = useState<Vehicle>();
  const sending = useRef(false);
  const suggestions = useResource(
    () => unwrap(api.GET("/dispatch/rooms/{room}/calls/{id}/suggestions", onItem(call.id))),
    [call.id],
    board.value,
  );
  const choices: Choice[] = query.trim()
    ? (board.value?.vehicles ?? [])
        .filter(
          (vehicle) => isAvailable(vehicle) && matches(query, vehicle.code, vehicle.kind, standName(vehicle.stand)),
        )
        .slice(0, MOST_FOUND)
    : (suggestions.data.value?.vehicles ?? []);

  async function send({ code }: Vehicle, start?: Start) {
    // A second key pressed before the first is answered must not send a second vehicle.
    if (sending.current) return;
    sending.current = true;
    const body = { vehicle: code, ...start };
    await change(api.POST("/dispatch/rooms/{room}/calls/{id}/missions", { ...onItem(call.id), body })).finally(() => {
      sending.current = false;
    });
    setInTransit(undefined);
  }
  const choose = (vehicle: Vehicle) => (vehicle.in_transit ? setInTransit(vehicle) : send(vehicle).catch(toastError));
  const sendLabel = ({ code }: Vehicle) => t(`Send ${code}`, `Invia ${code}`);
  const keyed = call.status === "waiting" ? choices.slice(0, LAST_KEY) : [];
  useShortcuts(
    keyed.map((vehicle, at) => ({ keys: `${at + 1}`, label: sendLabel(vehicle), run: () => choose(vehicle) })),
  );

  return (
    <Section
      title={
        call.status === "waiting" ? t("Send a vehicle", "Invia un mezzo") : t("Send another", "Invia un altro mezzo")
      }
    >
      <Loaded resource={suggestions}>
        {({ kind, vehicles }) => (
          <>
            {vehicles[0]?.kind !== kind && (
              <Notice tone="warning">{t(`No ${kind} is available.`, `Nessun ${kind} è disponibile.`)}</Notice>
            )}
            <p class="muted small">
              {call.details.position
                ? t("Distances are straight-line, not by road.", "Distanze in linea d'aria, non su strada.")
                : t(
                    "The call has no position: not sorted by distance.",
                    "Chiamata senza posizione: non ordinati per distanza.",
                  )}
            </p>
          </>
        )}
      </Loaded>
      <ul class="plain-list console-choices">
        {choices.map((vehicle, at) => (
          <li key={vehicle.code} class="row">
            {at < keyed.length && <kbd>{at + 1}</kbd>}
            <span class="grow">
              <strong>{vehicle.code}</strong> {vehicle.kind}
              <div class="muted small truncate">
                {vehicle.in_transit ? t("In transit", "In transito") : statuses()[vehicle.status].name} ·{" "}
                {standName(vehicle.stand)}
              </div>
            </span>
            {vehicle.straight_line_m !== undefined && formatDistance(vehicle.straight_line_m)}
            <Button size="small" aria-label={sendLabel(vehicle)} onClick={() => choose(vehicle)}>
              {t("Send", "Invia")}
            </Button>
          </li>
        ))}
      </ul>
      <TextField
        type="search"
        label={t("Find any available vehicle", "Cerca tra i mezzi disponibili")}
        value={query}
        onChange={setQuery}
      />
      {inTransit && (
        <Dialog title={sendLabel(inTransit)} onClose={() => setInTransit(undefined)}>
          <StartPlace onSubmit={(start) => send(inTransit, start)} onCancel={() => setInTransit(undefined)} />
        </Dialog>
      )}
    </Section>
  );
}

function StartPlace({ onSubmit, onCancel }: { onSubmit(start: Start): unknown; onCancel(): void }) {
  const draft = useDraft({ start_locality: "", start_address: "" });
  return (
    <Form submitLabel={t("Send", "Invia")} onSubmit={() => onSubmit(draft.values)} onCancel={onCancel}>
      <p>{t("The vehicle is in transit. Where does it start from?", "Il mezzo è in transito. Da dove parte?")}</p>
      <TextField label={t("Locality", "Località")} required maxLength={120} {...draft.bind("start_locality")} />
      <TextField label={t("Address", "Indirizzo")} required maxLength={200} {...draft.bind("start_address")} />
    </Form>
  );
}
