import { Layers, Minus, Plus, Scan } from "lucide-preact";
import type OlMap from "ol/Map";
import { unByKey } from "ol/Observable";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button, IconButton } from "../components";
import { t } from "../lib/i18n";
import { useShortcuts } from "../lib/shortcuts";
import { BaseMapPicker } from "./BaseMapPicker";
import { CursorPosition } from "./CursorPosition";
import { NoMapHint } from "./OfflineLayers";
import { MapSearch } from "./PlaceSearch";
import type { PositionReader } from "./places";

interface MapViewProps {
  map: OlMap;
  /** Brings everything into view. */
  onFit?(): void;
  /** The screen's own groups in the layer list. */
  layers?: ComponentChildren;
  /** Lets the place search take more forms of position than decimal degrees. */
  readPosition?: PositionReader;
  /** Controls that float over the map. */
  children?: ComponentChildren;
}

/** Fills its parent with the map, its zoom buttons, place search, layer list and coordinates. */
export function MapView({ map, onFit, layers, readPosition, children }: MapViewProps) {
  const target = useRef<HTMLElement>(null);
  const [listed, setListed] = useState(false);
  const [loading, setLoading] = useState(true);
  useLayoutEffect(() => {
    const listeners = [map.on("loadstart", () => setLoading(true)), map.on("loadend", () => setLoading(false))];
    map.setTarget(target.current ?? undefined);
    return () => {
      unByKey(listeners);
      map.setTarget(undefined);
    };
  }, [map]);

  const zoom = (by: number) => map.getView().animate({ zoom: (map.getView().getZoom() ?? 0) + by, duration: 150 });
  const moves = [
    { keys: "+", icon: Plus, label: t("Zoom in", "Ingrandisci"), run: () => zoom(1) },
    { keys: "-", icon: Minus, label: t("Zoom out", "Riduci"), run: () => zoom(-1) },
    ...(onFit ? [{ keys: "0", icon: Scan, label: t("Show everything", "Inquadra tutto"), run: onFit }] : []),
  ];
  const list = { keys: "V", label: t("Layers", "Livelli"), run: () => setListed(!listed) };
  useShortcuts([...moves, list]);

  return (
    <div class="map">
      <section ref={target} class="map-canvas" aria-label={t("Map", "Mappa")} aria-busy={loading} />
      {children}
      <NoMapHint map={map} />
      <div class="map-corner">
        <MapSearch map={map} readPosition={readPosition} />
        <div class="map-layers map-float">
          <Button variant="quiet" icon={Layers} aria-expanded={listed} onClick={list.run}>
            {list.label}
          </Button>
          {listed && (
            <div class="map-layer-list">
              {layers}
              <BaseMapPicker />
            </div>
          )}
        </div>
      </div>
      <div class="map-zoom map-float">
        {moves.map(({ keys, icon, label, run }) => (
          <IconButton key={keys} icon={icon} label={label} onClick={run} />
        ))}
      </div>
      <CursorPosition map={map} />
    </div>
  );
}
