import { Crosshair } from "lucide-preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { api, unwrap } from "../../api/client";
import { describe } from "../../api/problem";
import { Field, IconButton, TextField } from "../../components";
import type { Bound } from "../../components/fields";
import { t } from "../../lib/i18n";
import { formatDms, type Position } from "../../map/coordinates";
import { type Found, findPlaces } from "../../map/places";
import { useSettled } from "../../map/settled";

const PAUSE_MS = 200;
const MOST_OFFERED = 6;

export const positionText = (at?: Position) => (at ? `${at.lat.toFixed(6)}, ${at.lon.toFixed(6)}` : "");
export const readPosition = (text: string) => unwrap(api.GET("/dispatch/position", { params: { query: { text } } }));

/** Coordinates in any form have four digits at least; with fewer, it is a house number. */
const readUnlessAddress = (text: string) =>
  text.replace(/\D/g, "").length < 4 ? Promise.reject(new RangeError(text)) : readPosition(text);

/** A free address. Places of the base map are offered, and none is taken unless it is chosen. */
export function PlaceField(props: Bound<string> & { near: Position; onFound(place: Found): void }) {
  const [typed, setTyped] = useState("");
  const [active, setActive] = useState(-1);
  const input = useRef<HTMLInputElement>(null);
  const list = useId();
  const answer = useSettled(
    typed.trim() || undefined,
    (text) => findPlaces(text, props.near, readUnlessAddress),
    PAUSE_MS,
  );
  const places = answer?.value?.slice(0, MOST_OFFERED) ?? [];
  useLayoutEffect(() => input.current?.focus(), []);

  function offer(text: string) {
    setTyped(text);
    setActive(-1);
  }

  function choose(place?: Found) {
    if (place) props.onFound(place);
    offer("");
  }

  function press(event: KeyboardEvent) {
    const action = {
      ArrowDown: () => setActive(Math.min(active + 1, places.length - 1)),
      ArrowUp: () => setActive(Math.max(active - 1, -1)),
      Enter: () => choose(places[active]),
      Escape: () => choose(),
    }[event.key];
    if (!action || event.ctrlKey || (event.key === "Escape" && places.length === 0)) return;
    event.preventDefault();
    action();
  }

  return (
    <div class="intake-place">
      <Field label={t("Locality and address", "Località e indirizzo")}>
        {(attributes) => (
          <input
            {...attributes}
            ref={input}
            role="combobox"
            aria-expanded={places.length > 0}
            aria-controls={list}
            aria-activedescendant={places[active] && `${list}-${active}`}
            autocomplete="off"
            maxLength={300}
            value={props.value}
            onInput={({ currentTarget: { value } }) => {
              props.onChange(value);
              offer(value);
            }}
            onKeyDown={press}
            onBlur={() => offer("")}
          />
        )}
      </Field>
      <div id={list} role="listbox" aria-label={t("Places", "Luoghi")} hidden={places.length === 0}>
        {places.map((place, at) => (
          <button
            key={`${place.name} ${place.lat} ${place.lon}`}
            id={`${list}-${at}`}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={at === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => choose(place)}
          >
            <strong>{place.name}</strong> <span class="muted small">{place.detail}</span>
          </button>
        ))}
      </div>
    </div>
  );
}

export const useReading = (text: string) => useSettled(text.trim() || undefined, readPosition, PAUSE_MS);

function readBack(at: Position): string {
  const nearItaly = at.lat > 35 && at.lat < 48 && at.lon > 6 && at.lon < 19;
  const doubt = t(
    ". Outside Italy: are latitude and longitude swapped?",
    ". Fuori dall'Italia: latitudine e longitudine sono scambiate?",
  );
  return `${t("Read as", "Letta come")} ${formatDms(at)}${nearItaly ? "" : doubt}`;
}

interface PositionProps extends Bound<string> {
  reading: ReturnType<typeof useReading>;
  pick(): Promise<Position | undefined>;
}

export function PositionField({ reading, pick, ...bound }: PositionProps) {
  async function pickOnMap() {
    const picked = await pick();
    if (picked) bound.onChange(positionText(picked));
  }
  const forms = t("Optional: degrees, UTM, MGRS or a map link.", "Facoltative: gradi, UTM, MGRS o link a una mappa.");
  return (
    <TextField
      label={t("Coordinates", "Coordinate")}
      hint={reading?.value ? readBack(reading.value) : forms}
      error={reading?.error ? describe(reading.error) : undefined}
      after={
        <IconButton
          icon={Crosshair}
          tabIndex={-1}
          label={t("Pick on the map", "Indica sulla mappa")}
          onClick={pickOnMap}
        />
      }
      {...bound}
    />
  );
}
