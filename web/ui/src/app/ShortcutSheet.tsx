import { Dialog } from "../components";
import { t } from "../lib/i18n";
import { activeShortcuts } from "../lib/shortcuts";

export function ShortcutSheet({ title, onClose }: { title: string; onClose(): void }) {
  const onKeyboard: Record<string, string> = { Escape: "Esc", Enter: t("Enter", "Invio"), Delete: t("Delete", "Canc") };
  return (
    <Dialog title={title} onClose={onClose} wide>
      <dl class="shortcuts">
        {activeShortcuts().map(({ keys, label }) => (
          <div key={keys}>
            <dt>{label}</dt>
            <dd>
              <kbd>{onKeyboard[keys] ?? keys}</kbd>
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
