import { getCenter, getHeight, getWidth } from "ol/extent";
import type Geometry from "ol/geom/Geometry";
import LineString from "ol/geom/LineString";
import MultiLineString from "ol/geom/MultiLineString";
import MultiPolygon from "ol/geom/MultiPolygon";
import Point from "ol/geom/Point";
import Polygon from "ol/geom/Polygon";
import CircleStyle from "ol/style/Circle";
import Fill from "ol/style/Fill";
import Stroke from "ol/style/Stroke";
import Style from "ol/style/Style";
import { ink, label, onGround, withAlpha } from "../../map/ink";
import { type Pattern, patternFill } from "../../map/patterns";
import { symbolIcon } from "../../map/symbols";
import type { Item } from "../items";
import type { OverlayFeature } from "../mapState";
import { stateLabel } from "../store";

const CASING = "#131c28b0";
const SMALL_FONT = "600 11px Inter, sans-serif";
const ROOM_FOR_STATE_PX = 80;
const ROOM_FOR_NAME_PX = 18;

/** What repeats each state's colour: a pattern for ground, a dash for lines. */
export const stateMarks: Record<string, { pattern: Pattern; dash?: number[] }> = {
  DA_BATTERE: { pattern: "plain", dash: [9, 7] },
  IN_BATTUTA: { pattern: "hatch", dash: [16, 5, 2, 5] },
  BATTUTA: { pattern: "dots" },
};

export function stroke(color: string, width: number, zIndex: number, lineDash?: number[]): Style {
  return new Style({ zIndex, stroke: new Stroke({ color, width, lineDash, lineCap: lineDash ? "butt" : "round" }) });
}

function largest<T>(parts: T[], size: (part: T) => number): T | undefined {
  return parts.toSorted((a, b) => size(b) - size(a))[0];
}

/** Where a shape's name goes: inside its largest part, or halfway along. */
function anchor(shape: Geometry | undefined): Geometry | undefined {
  if (shape instanceof MultiPolygon) return anchor(largest(shape.getPolygons(), (part) => part.getArea()));
  if (shape instanceof MultiLineString) return anchor(largest(shape.getLineStrings(), (part) => part.getLength()));
  if (shape instanceof Polygon) return shape.getInteriorPoint();
  return shape instanceof LineString ? new Point(shape.getCoordinateAt(0.5)) : shape;
}

function caption({ name, sheet, detail, shape }: Item, resolution: number): Style[] {
  const extent = shape.getExtent();
  const point = shape instanceof Point;
  const sizePx = point
    ? ROOM_FOR_STATE_PX * (8 / resolution)
    : Math.max(getWidth(extent), getHeight(extent)) / resolution;
  if (!point && sizePx < ROOM_FOR_NAME_PX) return [];
  const lines = sizePx < ROOM_FOR_STATE_PX ? [] : [sheet.state && stateLabel(sheet.state), detail].filter(Boolean);
  const text = [name, "", ...lines.flatMap((line) => ["\n", "", `${line}`, SMALL_FONT])];
  const place = point ? ({ offsetY: 14, textBaseline: "top" } as const) : {};
  return [new Style({ zIndex: sheet.layer === "places" ? 9 : 8, geometry: anchor(shape), text: label(text, place) })];
}

/** An outline is named on its northern rim, where it hides none of the missions' names. */
function rimCaption(name: string | undefined, shape: Geometry, colour: string): Style {
  const extent = shape.getExtent();
  const top = new Point(shape.getClosestPoint([getCenter(extent)[0] ?? 0, extent[3] ?? 0]));
  const text = label(name, { font: SMALL_FONT, offsetY: -10, fill: new Fill({ color: colour }) });
  return new Style({ zIndex: 7, geometry: top, text });
}

function areaStyles({ name, sheet, shape }: Item): Style[] {
  const colour = onGround(sheet.colour);
  return [stroke(ink().halo, 5, 0), stroke(colour, 2.5, 0, [14, 6]), rimCaption(name, shape, colour)];
}

/** The tint of a zone, drawn apart from its outline so that tracks and swept ground can lie between. */
export function zoneFill({ sheet, coloured }: Item): Style {
  const pattern = stateMarks[sheet.state ?? ""]?.pattern ?? "plain";
  return new Style({ geometry: coloured, fill: new Fill({ color: patternFill(pattern, sheet.colour) }) });
}

export function itemStyles(item: Item, resolution: number): Style[] {
  const { layer, colour, symbol, state = "" } = item.sheet;
  const name = () => caption(item, resolution);
  switch (layer) {
    case "areas":
      return areaStyles(item);
    case "zones": {
      // Neighbours share a border: the less advanced state is drawn over the other.
      const zIndex = 3 - Object.keys(stateMarks).indexOf(state) / 10;
      return [stroke(CASING, 3.6, 2), stroke(colour, 2.4, zIndex), ...name()];
    }
    case "restricted": {
      const fill = new Fill({ color: patternFill("cross", onGround(colour)) });
      return [new Style({ zIndex: 4, fill }), stroke(onGround(colour), 2, 4), ...name()];
    }
    case "lines": {
      const core = stroke(colour, 4.5, 5, stateMarks[state]?.dash);
      if (item.coloured) core.setGeometry(item.coloured);
      return [stroke(CASING, 6.5, 5), stroke("#ffffff", 4.5, 5), ...(item.coloured ? [core] : []), ...name()];
    }
    case "waypoints":
      return [new Style({ zIndex: 6, image: symbolIcon(symbol, colour, 0.55) }), ...(resolution < 3 ? name() : [])];
    default:
      return [new Style({ zIndex: 10, image: symbolIcon(symbol, item.coloured ? colour : "#ffffff", 0.9) }), ...name()];
  }
}

/** The glow round what is selected, or fainter round what is under the pointer. */
export function highlight(strong: boolean): Style {
  const color = withAlpha(ink().accent, strong ? 0.8 : 0.35);
  return new Style({
    stroke: new Stroke({ color, width: 11 }),
    image: new CircleStyle({ radius: 17, fill: new Fill({ color }) }),
  });
}

export function overlayStyles(overlay: OverlayFeature, shape: Geometry | undefined): Style[] {
  const colour = overlay.colour ? onGround(overlay.colour) : ink().accent;
  const width = overlay.emphasis ? 4.5 : 2.2;
  const zIndex = overlay.emphasis ? 1 : 0;
  const fill =
    overlay.filled === false ? undefined : new Fill({ color: withAlpha(colour, overlay.emphasis ? 0.45 : 0.22) });
  const offsetY = shape instanceof Point ? 18 : 0;
  return [
    stroke(withAlpha(ink().halo, 0.8), width + 2, zIndex),
    stroke(colour, width, zIndex, overlay.dashed ? [6, 5] : undefined),
    new Style({ zIndex, fill, image: symbolIcon("circle", colour, overlay.emphasis ? 0.9 : 0.65) }),
    overlay.labelOnRim && shape
      ? rimCaption(overlay.label, shape, colour)
      : new Style({ zIndex: 2, geometry: anchor(shape), text: label(overlay.label, { font: SMALL_FONT, offsetY }) }),
  ];
}
