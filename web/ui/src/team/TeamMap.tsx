import "ol/ol.css";
import { LocateFixed, Scan } from "lucide-preact";
import ScaleLine from "ol/control/ScaleLine";
import Zoom from "ol/control/Zoom";
import Feature from "ol/Feature";
import Point from "ol/geom/Point";
import { circular } from "ol/geom/Polygon";
import TileLayer from "ol/layer/Tile";
import VectorLayer from "ol/layer/Vector";
import OlMap from "ol/Map";
import { fromLonLat, toLonLat } from "ol/proj";
import ImageTile from "ol/source/ImageTile";
import VectorSource from "ol/source/Vector";
import { Circle, Fill, Stroke, Style, Text } from "ol/style";
import View from "ol/View";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { IconButton } from "../components/Button";
import { t } from "../lib/i18n";
import { type Brief, reachable } from "./brief";
import { fix, freshFix } from "./position";
import { geometryOf, loadTile, reachOf, tilesOf } from "./tiles";

const WHITE = new Stroke({ color: "#fff", width: 3 });

function style(color: string, width: number, tint: string, label?: string): Style {
  const fill = new Fill({ color });
  return new Style({
    stroke: new Stroke({ color, width }),
    fill: new Fill({ color: color + tint }),
    image: new Circle({ radius: 9, fill, stroke: WHITE }),
    text: label
      ? new Text({ text: label, font: "bold 14px sans-serif", fill, stroke: WHITE, overflow: true })
      : undefined,
  });
}

function featuresOf(brief: Brief, pin: number[] | undefined): Feature[] {
  const drawn: [ReturnType<typeof geometryOf>, Style][] = [];
  if (brief.gaps) drawn.push([geometryOf(brief.gaps), style("#7b2fd6", 2, "33")]);
  drawn.push([geometryOf(brief.outline), style("#e66100", 6, "00")]);
  for (const { outline } of brief.restricted ?? []) {
    drawn.push([geometryOf(outline), style("#1f2933", 3, "66", t("DO NOT ENTER", "NON ENTRARE"))]);
  }
  if (fix.value) {
    const { lon, lat, accuracyM } = fix.value;
    const own = style(freshFix() ? "#1a5fb4" : "#777777", 1, "22");
    drawn.push(
      [circular([lon, lat], accuracyM).transform("EPSG:4326", "EPSG:3857"), own],
      [new Point(fromLonLat([lon, lat])), own],
    );
  }
  if (pin) drawn.push([new Point(fromLonLat(pin)), style("#14642f", 1, "00")]);
  return drawn.map(([geometry, look], order) => {
    const feature = new Feature(geometry);
    look.setZIndex(order);
    feature.setStyle(look);
    return feature;
  });
}

function baseSource(brief: Brief): ImageTile {
  return new ImageTile({
    minZoom: brief.map.min_zoom,
    maxZoom: tilesOf(brief).maxZoom,
    loader: async (z, x, y) => {
      const tile = await loadTile(`${z}/${x}/${y}`, brief.map.version).catch(() => undefined);
      return createImageBitmap(tile?.picture ?? new ImageData(256, 256));
    },
  });
}

/** `pin` is a place that the user chose, as longitude and latitude. */
export function TeamMap({ brief, pin, onTap }: { brief: Brief; pin?: number[]; onTap(place: number[]): void }) {
  const element = useRef<HTMLDivElement>(null);
  const { map, base, shapes } = useMemo(() => {
    const base = new TileLayer();
    const shapes = new VectorSource();
    const view = new View({ minZoom: 11, maxZoom: 19, enableRotation: false });
    const zoom = new Zoom({ zoomInTipLabel: t("Zoom in", "Ingrandisci"), zoomOutTipLabel: t("Zoom out", "Riduci") });
    const layers = [base, new VectorLayer({ source: shapes })];
    return { base, shapes, map: new OlMap({ layers, view, controls: [zoom, new ScaleLine()] }) };
  }, []);
  const frame = () =>
    map.getView().fit(geometryOf(brief.outline).getExtent(), { padding: [40, 40, 40, 40], maxZoom: 17 });
  const centre = () => fix.value && map.getView().setCenter(fromLonLat([fix.value.lon, fix.value.lat]));

  useEffect(() => {
    map.setTarget(element.current ?? undefined);
    map.on("singleclick", ({ coordinate }) => onTap(toLonLat(coordinate)));
    frame();
    return () => map.setTarget(undefined);
  }, []);
  // Back in reach, the tiles that were blank are asked for again.
  useEffect(() => {
    base.setExtent(reachOf(brief));
    base.setSource(baseSource(brief));
  }, [brief.map.version, String(brief.map.bounds), reachable.value]);
  useEffect(() => {
    shapes.clear();
    shapes.addFeatures(featuresOf(brief, pin));
  }, [brief, pin, fix.value, Boolean(freshFix())]);

  return (
    <div class="team-map">
      <div ref={element} class="team-map-canvas" />
      <div class="team-map-buttons stack">
        <IconButton
          variant="default"
          size="large"
          icon={Scan}
          label={t("Show the mission", "Inquadra la mission")}
          onClick={frame}
        />
        {fix.value && (
          <IconButton
            variant="default"
            size="large"
            icon={LocateFixed}
            label={t("Where I am", "Dove sono")}
            onClick={centre}
          />
        )}
      </div>
    </div>
  );
}
