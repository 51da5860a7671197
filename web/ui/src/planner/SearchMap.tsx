import { effect, untracked } from "@preact/signals";
import type OlMap from "ol/Map";
import { useEffect } from "preact/hooks";
import { t } from "../lib/i18n";
import { useShortcuts } from "../lib/shortcuts";
import { MapView } from "../map/MapView";
import { useMap } from "../map/useMap";
import { itemAt, items } from "./items";
import { showPositions } from "./live/markers";
import { LayerList } from "./map/LayerList";
import { addItemLayers, fitShapes } from "./map/layers";
import { addTileLayer } from "./map/tiles";
import { hiddenGroups, picking, tool } from "./mapState";
import { readPosition } from "./panels/PositionField";
import { select, selection } from "./store";
import { HintLine } from "./tools/HintLine";
import { addPointer } from "./tools/pointer";
import { Toolbar } from "./tools/Toolbar";

const NEAR_ZOOM = 12;

/** Frames the ground of the search. The home and the posts may be far from it, and count only when there is nothing else. */
export function fitSearch(map: OlMap, animate: boolean): void {
  const all = items.peek();
  const ground = all.filter(({ kind, sheet }) => kind === "mission" || sheet.layer === "areas");
  fitShapes(
    map,
    (ground.length > 0 ? ground : all).map(({ shape }) => shape),
    { animate },
  );
}

/** Frames the search on opening, and when it gets its first point or a new area, wherever they were entered. */
function followGrowth(map: OlMap): () => void {
  let areas: number | undefined;
  return effect(() => {
    if (items.value.length === 0) return;
    const count = items.value.filter(({ sheet }) => sheet.layer === "areas").length;
    untracked(() => {
      const drawing = tool.value !== undefined && (map.getView().getZoom() ?? 0) >= NEAR_ZOOM;
      if ((areas === undefined || count > areas) && !drawing) fitSearch(map, false);
    });
    areas = count;
  });
}

export function SearchMap() {
  const map = useMap();
  useEffect(() => {
    const stops = [...addItemLayers(map), ...addTileLayer(map), addPointer(map), followGrowth(map), showPositions()];
    return () => {
      for (const stop of stops) stop();
    };
  }, [map]);

  function fitSelection() {
    const item = itemAt(selection.peek());
    if (item) fitShapes(map, [item.shape]);
  }
  useShortcuts([
    { keys: "Escape", label: t("Clear the selection", "Togli la selezione"), run: () => select(undefined) },
    { keys: "F", label: t("Zoom to the selection", "Inquadra la selezione"), run: fitSelection },
  ]);

  const showAll = () => {
    hiddenGroups.value = new Set();
  };
  return (
    <div class="search-map" data-aiming={Boolean(tool.value || picking.value)}>
      <MapView map={map} onFit={() => fitSearch(map, true)} layers={<LayerList />} readPosition={readPosition}>
        <Toolbar />
        <HintLine map={map} />
        {hiddenGroups.value.size > 0 && (
          <button type="button" class="map-float hidden-layers" onClick={showAll}>
            {t("Some layers are hidden: show all", "Alcuni livelli sono nascosti: mostra tutto")}
          </button>
        )}
      </MapView>
    </div>
  );
}
