import { Search, X } from "lucide-preact";
import Feature from "ol/Feature";
import Point from "ol/geom/Point";
import VectorLayer from "ol/layer/Vector";
import type OlMap from "ol/Map";
import { fromLonLat } from "ol/proj";
import VectorSource from "ol/source/Vector";
import CircleStyle from "ol/style/Circle";
import Stroke from "ol/style/Stroke";
import Style from "ol/style/Style";
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { ErrorNotice, IconButton } from "../components";
import { t } from "../lib/i18n";
import { useShortcuts } from "../lib/shortcuts";
import { type Position, positionOf } from "./coordinates";
import { ink } from "./ink";
import { datasetsOf } from "./offline";
import { type Found, findPlaces, type PositionReader, readDegrees } from "./places";
import { useSettled } from "./settled";

const PAUSE_MS = 200;
const PLACE_ZOOM = 15;
const MARK_Z = 20;

const searchLabel = () => t("Find a place or coordinates", "Cerca un luogo o coordinate");

interface PlaceSearchProps {
  /** The nearest places come first. */
  near(): Position;
  readPosition?: PositionReader;
  onChoose(place: Found): void;
  onClose(): void;
}

/** A field that finds places of the base map by name, or reads a position. It needs no map. */
export function PlaceSearch({ near, readPosition = readDegrees, onChoose, onClose }: PlaceSearchProps) {
  const [text, setText] = useState("");
  const [active, setActive] = useState(0);
  const [entered, setEntered] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  const id = useId();
  const answer = useSettled(text.trim() || undefined, (asked) => findPlaces(asked, near(), readPosition), PAUSE_MS);
  const places = answer?.value ?? [];
  useLayoutEffect(() => input.current?.focus(), []);
  useEffect(() => document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" }), [active]);
  // Enter may come before the answer does.
  useEffect(() => {
    if (entered && places[active]) onChoose(places[active]);
  }, [entered, answer]);

  function press(event: KeyboardEvent) {
    const actions: Record<string, () => void> = {
      ArrowDown: () => setActive(Math.max(0, Math.min(active + 1, places.length - 1))),
      ArrowUp: () => setActive(Math.max(active - 1, 0)),
      Enter: () => setEntered(true),
      Escape: onClose,
    };
    if (actions[event.key]) event.preventDefault();
    actions[event.key]?.();
  }

  function type(typed: string) {
    setText(typed);
    setActive(0);
    setEntered(false);
  }

  return (
    <div class="place-search">
      <div class="place-search-field">
        <input
          ref={input}
          class="input"
          role="combobox"
          aria-label={searchLabel()}
          aria-expanded={places.length > 0}
          aria-controls={id}
          aria-activedescendant={places[active] && `${id}-${active}`}
          autocomplete="off"
          placeholder={searchLabel()}
          value={text}
          onInput={(event) => type(event.currentTarget.value)}
          onKeyDown={press}
        />
        <IconButton icon={X} label={t("Close", "Chiudi")} onClick={onClose} />
      </div>
      <div id={id} role="listbox" aria-label={t("Places", "Luoghi")} hidden={places.length === 0}>
        {places.map((place, at) => (
          <button
            key={`${place.name} ${place.lat} ${place.lon}`}
            id={`${id}-${at}`}
            type="button"
            role="option"
            aria-selected={at === active}
            onClick={() => onChoose(place)}
          >
            <strong>{place.name}</strong>
            <span class="muted small">{place.detail}</span>
          </button>
        ))}
      </div>
      <ErrorNotice error={answer?.error} />
      {answer?.value?.length === 0 && (
        <p class="muted small" role="status">
          {datasetsOf("osm").length > 0
            ? t("Nothing of that name in the base map.", "Nessun luogo con questo nome nella cartografia.")
            : t(
                "Names need an OpenStreetMap extract: see Base map.",
                "Per i nomi serve un estratto OpenStreetMap: vedi Cartografia.",
              )}
        </p>
      )}
    </div>
  );
}

/** Goes to a place and rings it, until the next click on the map. Returns what takes the ring away. */
function showPlace(map: OlMap, { lat, lon }: Position): () => void {
  const center = fromLonLat([lon, lat]);
  const ring = (color: string, width: number) => new CircleStyle({ radius: 16, stroke: new Stroke({ color, width }) });
  const layer = new VectorLayer({
    zIndex: MARK_Z,
    source: new VectorSource({ features: [new Feature(new Point(center))] }),
    style: () => [new Style({ image: ring(ink().halo, 7) }), new Style({ image: ring(ink().accent, 3.5) })],
  });
  const remove = () => void map.removeLayer(layer);
  map.addLayer(layer);
  map.once("click", remove);
  map.getView().setCenter(center);
  map.getView().setZoom(Math.max(map.getView().getZoom() ?? 0, PLACE_ZOOM));
  return remove;
}

/** The map's own button and key for `PlaceSearch`. */
export function MapSearch({ map, readPosition }: { map: OlMap; readPosition?: PositionReader }) {
  const [open, setOpen] = useState(false);
  const [chosen, setChosen] = useState<Found>();
  useEffect(() => chosen && showPlace(map, chosen), [map, chosen]);
  useShortcuts([{ keys: "/", label: searchLabel(), run: () => setOpen(true) }]);

  function choose(place: Found) {
    setChosen(place);
    setOpen(false);
  }

  const near = () => positionOf(map.getView().getCenter() ?? [0, 0]);
  return (
    <div class="map-float">
      {open ? (
        <PlaceSearch near={near} readPosition={readPosition} onChoose={choose} onClose={() => setOpen(false)} />
      ) : (
        <IconButton icon={Search} label={searchLabel()} onClick={() => setOpen(true)} />
      )}
    </div>
  );
}
