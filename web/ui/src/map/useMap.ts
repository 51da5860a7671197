import "ol/ol.css";
import "./map.css";
import { effect } from "@preact/signals";
import Attribution from "ol/control/Attribution";
import ScaleLine from "ol/control/ScaleLine";
import { equals } from "ol/coordinate";
import { type Extent, isEmpty } from "ol/extent";
import { defaults as defaultInteractions } from "ol/interaction/defaults";
import OlMap from "ol/Map";
import { fromLonLat } from "ol/proj";
import View from "ol/View";
import { useEffect, useMemo } from "preact/hooks";
import { language } from "../lib/i18n";
import { theme } from "../lib/theme";
import { addOnlineMap } from "./baseMaps";
import { addGrid } from "./grid";
import { addOfflineMap, baseMapExtent } from "./offline";

const ITALY = { center: fromLonLat([12.5, 42]), zoom: 6 };
const FIT_MAX_ZOOM = 17;
// Top, right, bottom, left: clear of the controls that float over the map.
const FIT_PADDING_PX = [104, 48, 48, 48];

function createMap(): OlMap {
  return new OlMap({
    view: new View({ ...ITALY, maxZoom: 21, enableRotation: false }),
    controls: [new ScaleLine(), new Attribution({ collapsible: false })],
    // A double click ends a drawing, and must not zoom as well.
    interactions: defaultInteractions({ doubleClickZoom: false, shiftDragZoom: false }),
    // A hand on a trackpad in a van is not steady: a small slip is still a click.
    moveTolerance: 3,
    // A whole screen of them, so that the search's own do not wait for the base map's.
    maxTilesLoading: 64,
  });
}

/** Styles read the theme and the language, which the layers cannot know. */
function redrawOnPreferences(map: OlMap): () => void {
  return effect(() => {
    void [theme.value, language.value];
    for (const layer of map.getAllLayers()) layer.changed();
  });
}

/** Frames the base map, unless the screen or the user has already moved the view. */
function openOnBaseMap(map: OlMap): () => void {
  return effect(() => {
    const extent = baseMapExtent();
    const view = map.getView();
    const unmoved = view.getZoom() === ITALY.zoom && equals(view.getCenter() ?? [], ITALY.center);
    if (unmoved && !view.getAnimating()) fitMap(map, extent, { animate: false });
  });
}

/** A map in EPSG:3857 with the base layers, which take zIndex 0 to 9. Show it with `MapView`. */
export function useMap(): OlMap {
  const map = useMemo(createMap, []);
  useEffect(() => {
    const stops = [addOfflineMap(map), addOnlineMap(map), addGrid(map), openOnBaseMap(map), redrawOnPreferences(map)];
    return () => {
      for (const stop of stops) stop();
    };
  }, [map]);
  return map;
}

export function fitMap(map: OlMap, extent: Extent, { animate = true } = {}): void {
  if (isEmpty(extent)) return;
  const still = !animate || matchMedia("(prefers-reduced-motion: reduce)").matches;
  map.getView().fit(extent, { padding: FIT_PADDING_PX, maxZoom: FIT_MAX_ZOOM, duration: still ? undefined : 250 });
}
