import GeoJSON from "ol/format/GeoJSON";
import type Geometry from "ol/geom/Geometry";
import GeometryCollection from "ol/geom/GeometryCollection";

const format = new GeoJSON({ featureProjection: "EPSG:3857" });

/** From GeoJSON in degrees to the map's projection. */
export function toMap(geometry: unknown): Geometry {
  return format.readGeometry(geometry) ?? new GeometryCollection([]);
}

/** To GeoJSON in degrees, unrounded, so that a snapped vertex stays on its neighbour's. */
export function fromMap(geometry: Geometry): { type: string; coordinates: unknown } {
  return format.writeGeometryObject(geometry) as ReturnType<typeof fromMap>;
}
