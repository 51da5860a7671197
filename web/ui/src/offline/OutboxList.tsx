import { Button } from "../components/Button";
import { Notice } from "../components/display";
import { formatTime } from "../lib/format";
import { t } from "../lib/i18n";
import type { Outbox } from "./outbox";

/** What became of everything that was put in an outbox. */
export function OutboxList({ outbox }: { outbox: Outbox }) {
  return (
    <>
      {outbox.items.value.map((item) => (
        <Notice
          key={item.key}
          tone={item.refusal ? "danger" : "warning"}
          title={
            item.refusal
              ? t("Refused, and kept here", "Invio rifiutato, conservato qui")
              : t("Not delivered yet", "Non ancora consegnato")
          }
          action={item.refusal && <Button onClick={() => outbox.retry(item)}>{t("Try again", "Riprova")}</Button>}
        >
          <p>{`${formatTime(new Date(item.queuedAt))} · ${item.label}`}</p>
          {item.refusal && <p>{item.refusal}</p>}
        </Notice>
      ))}
      {outbox.delivered.value.map((item) => (
        <Notice key={item.key} tone="success" title={t("Delivered", "Consegnato")}>
          {`${formatTime(new Date(item.queuedAt))} · ${item.label}`}
        </Notice>
      ))}
    </>
  );
}
