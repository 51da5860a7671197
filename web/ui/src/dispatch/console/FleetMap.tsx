import { containsCoordinate } from "ol/extent";
import Feature from "ol/Feature";
import Point from "ol/geom/Point";
import VectorLayer from "ol/layer/Vector";
import { unByKey } from "ol/Observable";
import { fromLonLat } from "ol/proj";
import VectorSource from "ol/source/Vector";
import { Circle, Fill, RegularShape, Stroke, Style } from "ol/style";
import { useEffect, useMemo } from "preact/hooks";
import { Button } from "../../components";
import { t } from "../../lib/i18n";
import { type Position, positionOf } from "../../map/coordinates";
import { ink, label } from "../../map/ink";
import { MapView } from "../../map/MapView";
import { fitMap, useMap } from "../../map/useMap";
import { codeLook } from "../codes";
import type { Board } from "../store";
import { picking, type Selection, select, selected } from "./panel";
import { statuses } from "./words";

const CLOSEST_FIT_ZOOM = 14;

function mark({ lon, lat }: Position, style: () => Style, selection?: Selection): Feature {
  const feature = new Feature({ geometry: new Point(fromLonLat([lon, lat])), selection });
  feature.setStyle(style);
  return feature;
}

// Symbols are always drawn; only labels give way to each other.
function paint(color: string, outline: string) {
  return {
    fill: new Fill({ color }),
    stroke: new Stroke({ color: outline, width: 2 }),
    declutterMode: "none" as const,
  };
}

function callStyle(id: number, code: string): Style {
  const { corners, fill } = codeLook(code);
  const look = { ...paint(fill, ink().text), radius: 12 };
  const shape = { points: corners, radius2: corners === 5 ? 6 : undefined, angle: code === "GREEN" ? Math.PI / 4 : 0 };
  const image = corners ? new RegularShape({ ...look, ...shape }) : new Circle(look);
  return new Style({ image, text: label(`#${id}`, { offsetY: -22 }), zIndex: 2 });
}

function marks({ stands, vehicles, calls, missions }: Board): Feature[] {
  const running = new Map(missions.map((mission) => [mission.vehicle, mission]));
  const standStyle = (name: string) =>
    new Style({
      image: new RegularShape({ ...paint(ink().halo, ink().faint), points: 4, radius: 15, angle: Math.PI / 4 }),
      text: label(name, { offsetY: 22, font: "500 12px Inter, sans-serif" }),
    });
  const vehicleMarks = vehicles.map((vehicle) => {
    const { code, status } = vehicle;
    const mission = running.get(code);
    const style = () =>
      new Style({
        image: new Circle({ ...paint(statuses()[status].colour, ink().halo), radius: 7 }),
        text: label(`${code} · ${mission?.state || statuses()[status].name}`, { offsetX: 15, textAlign: "left" }),
        zIndex: 1,
      });
    return mark(vehicle, style, mission ? { kind: "mission", id: mission.id } : { kind: "vehicle", code });
  });
  return [
    ...stands.map((stand) => mark(stand, () => standStyle(stand.name))),
    ...vehicleMarks,
    ...calls.flatMap(({ id, code, details: { position } }) =>
      position ? [mark(position, () => callStyle(id, code), { kind: "call", id })] : [],
    ),
  ];
}

export function FleetMap({ board }: { board: Board }) {
  const map = useMap();
  const source = useMemo(() => new VectorSource(), []);
  function fit() {
    const extent = source.getExtent();
    if (!extent || source.isEmpty()) return;
    fitMap(map, extent, { animate: false });
    map.getView().setZoom(Math.min(map.getView().getZoom() ?? 0, CLOSEST_FIT_ZOOM));
  }

  useEffect(() => {
    const layer = new VectorLayer({ source, zIndex: 20, declutter: true });
    map.addLayer(layer);
    const listener = map.on("click", ({ coordinate, pixel }) => {
      if (picking.value) return picking.value(positionOf(coordinate));
      const hit = map.forEachFeatureAtPixel<Selection>(pixel, (feature) => feature.get("selection"), {
        hitTolerance: 4,
      });
      if (hit) select(hit);
    });
    return () => {
      unByKey(listener);
      map.removeLayer(layer);
    };
  }, [map, source]);

  useEffect(() => {
    const first = source.isEmpty();
    source.clear(true);
    source.addFeatures(marks(board));
    if (first) fit();
  }, [board, source]);

  const shown = selected.value;
  useEffect(() => {
    const at = shown?.kind === "call" && board.calls.find(({ id }) => id === shown.id)?.details.position;
    if (!at) return;
    const centre = fromLonLat([at.lon, at.lat]);
    if (!containsCoordinate(map.getView().calculateExtent(), centre)) map.getView().setCenter(centre);
  }, [shown]);

  return (
    <MapView map={map} onFit={fit}>
      {picking.value && (
        <div class="map-float console-picking" role="status">
          {t("Click the place of the call.", "Fai clic sul luogo della chiamata.")}
          <Button size="small" onClick={() => picking.value?.()}>
            {t("Cancel", "Annulla")}
          </Button>
        </div>
      )}
    </MapView>
  );
}
