import { computed } from "@preact/signals";
import type { FeatureLike } from "ol/Feature";
import VectorTileLayer from "ol/layer/VectorTile";
import type OlMap from "ol/Map";
import type { Pixel } from "ol/pixel";
import Fill from "ol/style/Fill";
import Style from "ol/style/Style";
import { ink, onGround, withAlpha } from "../../map/ink";
import { dayOfTrack } from "../items";
import { hiddenGroups } from "../mapState";
import { datasheets, selection, sheetOf } from "../store";
import { Z } from "./layers";
import { stroke } from "./styles";
import { followTiles } from "./tileSource";

export const SWEPT_ALPHA = 0.4;
export const GAP_ALPHA = 0.5;

const selectedTrack = computed(() => (selection.value?.kind === "track" ? selection.value.name : undefined));
const selectedMission = computed(() => (selection.value?.kind === "mission" ? selection.value.name : undefined));

export function dayGroup(day: string): string {
  return `day:${day}`;
}

/** From afar, lanes at full width would merge and hide the missions' states. */
function trackWidth(resolution: number): number {
  return Math.max(0.3, Math.min(1.3, 8 / resolution));
}

function trackStyles(feature: FeatureLike, resolution: number): Style[] | undefined {
  if (hiddenGroups.peek().has(dayGroup(dayOfTrack.peek().get(feature.get("NOME")) ?? ""))) return undefined;
  const colour = onGround(sheetOf(feature.get("TIPO"))?.colour ?? ink().accent);
  // A line that does not count as travelled, such as a mere plan, must not look walked.
  const dash = feature.get("PERCORSA") === "NO" ? [3, 5] : undefined;
  if (feature.get("NOME") !== selectedTrack.peek()) return [stroke(colour, trackWidth(resolution), 3, dash)];
  return [stroke(ink().halo, 7, 4), stroke(colour, 3.5, 5, dash)];
}

/** Green over yellow would hide the verdict, so a BATTUTA mission shows its swept ground only while selected. */
function sweptStyles(feature: FeatureLike, colour: string): Style[] | undefined {
  if (feature.get("STATO") === "BATTUTA" && feature.get("MISSION") !== selectedMission.peek()) return undefined;
  return [new Style({ fill: new Fill({ color: withAlpha(colour, SWEPT_ALPHA) }) })];
}

export function styleOf(feature: FeatureLike, resolution: number): Style[] | undefined {
  const name: string = feature.get("layer");
  if (name === "tracks") return trackStyles(feature, resolution);
  const colour = datasheets.peek()?.layers.find((layer) => layer.name === name)?.colour;
  const hidden = [name === "swept" ? name : "gaps", feature.get("STATO")].some((group) =>
    hiddenGroups.peek().has(group),
  );
  if (!colour || hidden) return undefined;
  if (name === "swept") return sweptStyles(feature, colour);
  if (name === "line_gaps") return [stroke(withAlpha(onGround(colour), 0.6), 14, 2)];
  return [new Style({ zIndex: 1, fill: new Fill({ color: withAlpha(onGround(colour), GAP_ALPHA) }) })];
}

/** Tracks, swept ground and gaps, which are too large for the board and come as vector tiles. */
export function addTileLayer(map: OlMap): (() => void)[] {
  const { source, stop } = followTiles();
  const layer = new VectorTileLayer({ source, zIndex: Z.tiles, style: styleOf });
  map.addLayer(layer);
  return [
    stop,
    hiddenGroups.subscribe(() => layer.changed()),
    selectedTrack.subscribe(() => layer.changed()),
    selectedMission.subscribe(() => layer.changed()),
  ];
}

/** The name of the track drawn at a pixel. */
export function trackAt(map: OlMap, pixel: Pixel): string | undefined {
  const name = (feature: FeatureLike) => (feature.get("layer") === "tracks" ? feature.get("NOME") : undefined);
  return map.forEachFeatureAtPixel(pixel, name, {
    hitTolerance: 2,
    layerFilter: (layer) => layer.getZIndex() === Z.tiles,
  });
}
