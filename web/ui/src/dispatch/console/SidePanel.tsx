import { X } from "lucide-preact";
import { IconButton } from "../../components";
import { t } from "../../lib/i18n";
import { useShortcuts } from "../../lib/shortcuts";
import { CallForm } from "../intake/CallForm";
import { type Call, refresh } from "../store";
import { CallDetail } from "./CallDetail";
import { MissionDetail } from "./MissionDetail";
import { closeForm, form, pickPosition, type Selection, select, selected } from "./panel";
import { VehicleDetail } from "./VehicleDetail";
import { callName } from "./words";

function titleOf(shown: Selection): string {
  if (shown.kind === "vehicle") return shown.code;
  return shown.kind === "call" ? callName(shown.id) : t(`Mission ${shown.id}`, `Missione ${shown.id}`);
}

async function formDone(saved?: Call): Promise<void> {
  if (saved) await refresh();
  closeForm(saved);
}

export function SidePanel() {
  const shown = selected.value;
  const call = form.value?.call;
  const title = call
    ? t(`Correct call ${call.id}`, `Correggi la chiamata ${call.id}`)
    : t("New call", "Nuova chiamata");
  return (
    <>
      {form.value && (
        <aside class="console-panel" aria-label={title} hidden={shown !== undefined}>
          <h2>{title}</h2>
          <CallForm call={call} onDone={formDone} pickPosition={pickPosition} />
        </aside>
      )}
      {shown && <Detail key={titleOf(shown)} shown={shown} />}
    </>
  );
}

function Detail({ shown }: { shown: Selection }) {
  const close = { keys: "Escape", label: t("Close the panel", "Chiudi il pannello"), run: () => select() };
  useShortcuts([close]);
  return (
    <aside class="console-panel" aria-label={titleOf(shown)}>
      <header class="row">
        <h2 class="grow">{titleOf(shown)}</h2>
        <IconButton icon={X} label={close.label} onClick={close.run} />
      </header>
      {shown.kind === "call" && <CallDetail id={shown.id} />}
      {shown.kind === "mission" && <MissionDetail id={shown.id} />}
      {shown.kind === "vehicle" && <VehicleDetail code={shown.code} />}
    </aside>
  );
}
