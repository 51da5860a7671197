import { Undo2, X } from "lucide-preact";
import { Button, IconButton } from "../components";
import { t } from "../lib/i18n";
import { dismissToast, toasts } from "../lib/toast";

export function Toasts() {
  return (
    <div class="toasts" aria-live="polite">
      {toasts.value.map(({ id, text, tone, undo }) => (
        <div key={id} class={`toast toast-${tone}`} role={tone === "danger" ? "alert" : undefined}>
          <span class="grow">{text}</span>
          {undo && (
            <Button
              variant="quiet"
              icon={Undo2}
              onClick={async () => {
                await undo();
                dismissToast(id);
              }}
            >
              {t("Undo", "Annulla")}
            </Button>
          )}
          <IconButton icon={X} label={t("Dismiss", "Nascondi")} onClick={() => dismissToast(id)} />
        </div>
      ))}
    </div>
  );
}
