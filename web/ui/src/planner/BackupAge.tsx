import { api, unwrap } from "../api/client";
import { Notice } from "../components";
import { now } from "../lib/clock";
import { formatDuration } from "../lib/format";
import { t } from "../lib/i18n";
import { usePoll } from "../lib/poll";
import { useResource } from "../lib/resource";

const REFRESH_MS = 60_000;

export function BackupAge() {
  const status = useResource(() => unwrap(api.GET("/backups")), [], usePoll(REFRESH_MS)).data.value;
  if (!status) return null;
  const age = status.last_at && formatDuration(Math.max(0, now.value - Date.parse(status.last_at)) / 1000);
  const last = age
    ? t(`Last automatic backup: ${age} ago.`, `Ultimo backup automatico: ${age} fa.`)
    : t("No automatic backup yet.", "Ancora nessun backup automatico.");
  if (status.failing) {
    return (
      <Notice tone="danger" title={t("Backups are failing", "I backup non riescono")}>
        {t("Check the backup disk.", "Controlla il disco dei backup.")} {last}
      </Notice>
    );
  }
  const off = t("Automatic backups are off.", "I backup automatici sono disattivati.");
  return <p class="muted small">{status.automatic ? last : off}</p>;
}
