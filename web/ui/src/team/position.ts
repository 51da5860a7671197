import { signal } from "@preact/signals";
import { commonHeaders } from "../api/client";
import { readProblem } from "../api/problem";
import { Outbox } from "../offline/outbox";
import { teamUrl } from "./brief";

interface Fix {
  lon: number;
  lat: number;
  accuracyM: number;
  at: number;
}

const FRESH_MS = 60_000;
const SEND_EVERY_MS = 10_000;

export const fix = signal<Fix>();
export const denied = signal(false);
/** Where positions go, while they are being sent. */
export const sendingTo = signal<string>();
export const positions = new Outbox("team-positions");

/** The position, unless it is too old to stand for where the team is. */
export function freshFix(): Fix | undefined {
  return fix.value && Date.now() - fix.value.at < FRESH_MS ? fix.value : undefined;
}

export function watchPosition(): void {
  if (!isSecureContext) return;
  let sentAt = 0;
  navigator.geolocation.watchPosition(
    ({ coords, timestamp: at }) => {
      const { longitude: lon, latitude: lat, accuracy } = coords;
      fix.value = { lon, lat, accuracyM: accuracy, at };
      denied.value = false;
      if (!sendingTo.value || at - sentAt < SEND_EVERY_MS) return;
      sentAt = at;
      const query = `lat=${lat}&lon=${lon}&accuracy=${accuracy}&timestamp=${Math.round(at / 1000)}`;
      void positions.add({
        url: `${sendingTo.value}?${query}`,
        label: `${lat.toFixed(5)}, ${lon.toFixed(5)}`,
        json: {},
      });
    },
    (error) => {
      denied.value = error.code === error.PERMISSION_DENIED;
    },
    { enableHighAccuracy: true },
  );
}

/** The address of this phone's tracker. */
export async function askTracker(phone: string): Promise<string> {
  const headers = { ...commonHeaders(), "Content-Type": "application/json" };
  const reply = await fetch(teamUrl("/tracker"), { method: "POST", headers, body: JSON.stringify({ phone }) });
  if (!reply.ok) throw readProblem(reply.status, await reply.text());
  return ((await reply.json()) as { url: string }).url;
}
