import { useEffect, useState } from "preact/hooks";
import { api } from "../../api/client";
import { t } from "../../lib/i18n";
import type { Link } from "./link";

const POSITION_EVERY_MS = 10_000;

/** Sends the position while `on`, and says how that is going. An old position is of no use, so none is queued. */
export function usePosition(link: Link, on: boolean): string {
  const [sent, setSent] = useState<boolean>();
  useEffect(() => {
    if (!on || !isSecureContext) return;
    const failed = () => setSent(false);
    const send = ({ coords, timestamp }: GeolocationPosition) => {
      const body = { lat: coords.latitude, lon: coords.longitude, at: link.serverTime(timestamp) };
      api.POST("/dispatch/crew/position", { body }).then(() => setSent(true), failed);
    };
    const locate = () =>
      navigator.geolocation.getCurrentPosition(send, failed, { enableHighAccuracy: true, timeout: POSITION_EVERY_MS });
    locate();
    const timer = setInterval(locate, POSITION_EVERY_MS);
    return () => clearInterval(timer);
  }, [link, on]);
  if (!isSecureContext)
    return t(
      "The position needs HTTPS, and this page is on plain HTTP.",
      "La posizione richiede HTTPS, e questa pagina è in HTTP.",
    );
  if (!on) return "";
  if (sent === undefined) return t("Looking for the position…", "Ricerca della posizione…");
  return sent
    ? t("The control room has your position.", "La SOREU riceve la tua posizione.")
    : t(
        "Position not sent: check the permission and the signal.",
        "Posizione non inviata: controlla il permesso e il segnale.",
      );
}
