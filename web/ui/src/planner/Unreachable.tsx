import { Notice } from "../components";
import { t } from "../lib/i18n";

const LOOPBACK = /^https?:\/\/(localhost[:/]|127\.|\[::1\])/;

/** Warns of an address that is meant for another device and works on this computer alone. */
export function Unreachable({ url }: { url: string }) {
  if (!LOOPBACK.test(url)) return null;
  return (
    <Notice
      tone="warning"
      title={t("No other device can reach this address", "Nessun altro dispositivo raggiunge questo indirizzo")}
    >
      {t(
        "Open Battuta by this computer's address on the network before you print or share it.",
        "Prima di stamparlo o condividerlo, apri Battuta con l'indirizzo di rete di questo computer.",
      )}
    </Notice>
  );
}
