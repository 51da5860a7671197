import type { Coordinate } from "ol/coordinate";
import { getArea } from "ol/extent";
import type Geometry from "ol/geom/Geometry";
import type OlMap from "ol/Map";
import { type Item, visibleItems } from "../items";

const POINT_REACH_PX = 14;
const LINE_REACH_PX = 7;

function isGround(shape: Geometry): boolean {
  return shape.getType().endsWith("Polygon");
}

/** Whether a click at the coordinate falls on the shape; `hollow` counts only a polygon's outline. */
export function touches(map: OlMap, shape: Geometry, at: Coordinate, hollow = false): boolean {
  if (isGround(shape) && !hollow) return shape.intersectsCoordinate(at);
  const [x = 0, y = 0] = shape.getClosestPoint(at);
  const distancePx = Math.hypot(x - (at[0] ?? 0), y - (at[1] ?? 0)) / (map.getView().getResolution() ?? 1);
  return distancePx <= (shape.getType() === "Point" ? POINT_REACH_PX : LINE_REACH_PX);
}

/** The items under a coordinate, smallest first. A search area counts only by its outline, since it holds all the rest. */
export function itemsUnder(map: OlMap, at: Coordinate): Item[] {
  const size = ({ shape }: Item) =>
    isGround(shape) ? getArea(shape.getExtent()) : shape.getType() === "Point" ? -2 : -1;
  return visibleItems
    .peek()
    .filter(({ shape, sheet }) => touches(map, shape, at, sheet.layer === "areas"))
    .sort((a, b) => size(a) - size(b));
}
