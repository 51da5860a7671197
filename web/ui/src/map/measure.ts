import type Geometry from "ol/geom/Geometry";
import LineString from "ol/geom/LineString";
import Polygon from "ol/geom/Polygon";
import { formatDistance, formatHectares } from "../lib/format";
import { t } from "../lib/i18n";
import { positionOf } from "./coordinates";

const ECCENTRICITY_SQUARED = 0.00669438;

/** Ground metres in one unit of the map, eastward and northward, on the WGS84 ellipsoid. */
function scaleAt(coordinate: number[]): [east: number, north: number] {
  const lat = (positionOf(coordinate).lat * Math.PI) / 180;
  const w = 1 - ECCENTRICITY_SQUARED * Math.sin(lat) ** 2;
  const east = Math.cos(lat) / Math.sqrt(w);
  return [east, (east * (1 - ECCENTRICITY_SQUARED)) / w];
}

/** Each leg in metres east and north. */
function legs(line: LineString): [number, number][] {
  const all: [number, number][] = [];
  line.forEachSegment(([x0 = 0, y0 = 0], [x1 = 0, y1 = 0]) => {
    const [east, north] = scaleAt([(x0 + x1) / 2, (y0 + y1) / 2]);
    if (x0 !== x1 || y0 !== y1) all.push([(x1 - x0) * east, (y1 - y0) * north]);
  });
  return all;
}

function hectares(polygon: Polygon): number {
  const [east, north] = scaleAt(polygon.getInteriorPoint().getCoordinates());
  return (Math.abs(polygon.getArea()) * east * north) / 10_000;
}

/** The size of a shape being drawn: hectares for a polygon, length for a line. */
export function formatSize(geometry: Geometry): string {
  if (geometry instanceof Polygon) return formatHectares(hectares(geometry));
  if (!(geometry instanceof LineString)) return "";
  return formatDistance(legs(geometry).reduce((sum, leg) => sum + Math.hypot(...leg), 0));
}

/** A line's length, the true bearing of its last leg, and the area that it would enclose. */
export function formatMeasure(line: LineString): string {
  const all = legs(line);
  const last = all.at(-1);
  if (!last) return "";
  const bearing = Math.round((Math.atan2(...last) * 180) / Math.PI + 360) % 360;
  const parts = [formatSize(line), `${t("bearing", "azimut")} ${bearing}°`];
  const ring = new Polygon([[...line.getCoordinates(), line.getFirstCoordinate()]]);
  if (all.length > 1) parts.push(`${t("encloses", "racchiude")} ${formatSize(ring)}`);
  return parts.join(" · ");
}
