import type OlMap from "ol/Map";
import { unByKey } from "ol/Observable";
import { useEffect, useState } from "preact/hooks";
import { api, unwrap } from "../api/client";
import { t } from "../lib/i18n";
import { formatDms, formatUtm, positionOf } from "./coordinates";
import { covers, datasetsOf } from "./offline";
import { useSettled } from "./settled";

const REST_MS = 120;

async function readHeight(coordinate: number[]): Promise<string | undefined> {
  const query = positionOf(coordinate);
  const { height_m, slope_deg } = await unwrap(api.GET("/basemap/height", { params: { query } }));
  if (height_m === null) return undefined;
  const slope = slope_deg === null ? "" : ` · ${Math.round(slope_deg)}°`;
  return `${Math.round(height_m)} m${slope}`;
}

/** The position under the pointer, with the ground's height and slope once it rests. */
export function CursorPosition({ map }: { map: OlMap }) {
  const [coordinate, setCoordinate] = useState<number[]>();
  useEffect(() => {
    let pixel: number[] | undefined;
    // The ground may also move under a pointer that stays still.
    const keys = map.on(["pointermove", "click", "moveend"], (event) => {
      if ("pixel" in event) pixel = event.pixel as number[];
      if (pixel) setCoordinate(map.getCoordinateFromPixel(pixel));
    });
    return () => unByKey(keys);
  }, [map]);
  const modelled = coordinate && covers(datasetsOf("elevation"), coordinate) ? coordinate : undefined;
  const height = useSettled(modelled, readHeight, REST_MS)?.value;

  if (!coordinate) return null;
  const position = positionOf(coordinate);
  return (
    <div class="map-position numeric">
      <span>{formatDms(position)}</span>
      <span>UTM {formatUtm(position)}</span>
      {modelled && (
        <span class="map-height">
          {t("Height", "Quota")} {height ?? "–"}
        </span>
      )}
    </div>
  );
}
