import { type LucideIcon, MousePointer2, Undo2 } from "lucide-preact";
import { Button } from "../../components";
import { t } from "../../lib/i18n";
import { type Shortcut, useShortcuts } from "../../lib/shortcuts";
import { toastError } from "../../lib/toast";
import { withdraw } from "../edits";
import { itemAt } from "../items";
import { startTool, tool } from "../mapState";
import { canEdit, selection } from "../store";
import { undoLast, undoStack } from "../undo";
import { drawingTools, editingTools, measureTool } from "./tools";

interface Entry extends Shortcut {
  icon: LucideIcon;
  pressed?: boolean;
  disabled?: boolean;
  detail?: string;
}

function entries(): Entry[][] {
  const groups = canEdit.value ? [drawingTools, editingTools, [measureTool]] : [[measureTool]];
  const pointer = { keys: "S", icon: MousePointer2, label: t("Select", "Seleziona"), pressed: !tool.value };
  const last = undoStack.value.at(-1);
  const undo = { keys: "Ctrl+Z", icon: Undo2, label: t("Undo", "Annulla"), detail: last?.label, disabled: !last };
  return [
    [{ ...pointer, run: () => startTool(undefined) }],
    ...groups.map((group) =>
      group.map(({ name, keys, icon, label }) => {
        const pressed = tool.value === name;
        return { keys, icon, label: label(), pressed, run: () => startTool(pressed ? undefined : name) };
      }),
    ),
    ...(canEdit.value ? [[{ ...undo, run: () => undoLast().catch(toastError) }]] : []),
  ];
}

function withdrawSelection(): void {
  const item = itemAt(selection.peek());
  if (item && !tool.peek()) withdraw(item).catch(toastError);
}

export function Toolbar() {
  const groups = entries();
  const removal = {
    keys: "Delete",
    label: t("Withdraw the selection", "Ritira l'oggetto selezionato"),
    run: withdrawSelection,
  };
  useShortcuts([...groups.flat(), ...(canEdit.value ? [removal] : [])]);

  function use(event: MouseEvent, { run }: Entry) {
    // After a mouse click Enter must finish the drawing, not press this button again.
    if (event.detail > 0) (event.currentTarget as HTMLElement).blur();
    return run();
  }

  return (
    <div class="map-float toolbar" role="toolbar" aria-label={t("Map tools", "Strumenti della mappa")}>
      {groups.map((group) => (
        <div key={group[0]?.keys}>
          {group.map((entry) => (
            <Button
              key={entry.keys}
              variant="quiet"
              icon={entry.icon}
              title={`${entry.label}${entry.detail ? `: ${entry.detail}` : ""} (${entry.keys})`}
              aria-pressed={entry.pressed}
              disabled={entry.disabled}
              onClick={(event) => use(event, entry)}
            >
              {entry.label}
            </Button>
          ))}
        </div>
      ))}
    </div>
  );
}
