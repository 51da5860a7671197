import { PhoneIncoming } from "lucide-preact";
import { Button } from "../../components";
import { t } from "../../lib/i18n";
import { href } from "../../lib/router";
import { useShortcuts } from "../../lib/shortcuts";
import { board, chosenRoom, room, rooms } from "../store";
import { AlarmSound } from "./AlarmSound";
import { form, openForm, select } from "./panel";

export function Toolbar({ view }: { view: string }) {
  const take = form.value ? t("Back to the form", "Torna alla scheda") : t("Take a call", "Nuova chiamata");
  const first = board.value?.calls.find(({ status }) => status === "waiting");
  useShortcuts([
    { keys: "N", label: take, run: () => openForm() },
    {
      keys: "A",
      label: t("Open the first waiting call", "Apri la prima chiamata in attesa"),
      run: () => first && select({ kind: "call", id: first.id }),
    },
  ]);
  const views: [id: string, label: string, count?: number][] = [
    ["", "Console"],
    ["calls", t("Calls", "Chiamate")],
    ["owed", t("Blue times", "Orari blu"), board.value?.owed],
    ["alarms", t("Alarms", "Allarmi"), board.value?.alarms.length],
    ["journal", t("Journal", "Registro")],
    ["report", t("Response times", "Tempi di risposta")],
    ["setup", t("Setup", "Impostazioni")],
  ];
  return (
    <div class="console-bar">
      <select
        class="input"
        aria-label={t("Control room", "Sala operativa")}
        value={room.value}
        // A call half taken belongs to this room.
        disabled={form.value !== undefined}
        onChange={(event) => {
          select();
          chosenRoom.value = event.currentTarget.value;
        }}
      >
        {rooms.data.value?.map(({ code, name }) => (
          <option key={code} value={code}>
            {name}
          </option>
        ))}
      </select>
      <nav class="grow" aria-label={t("Screens of the room", "Schermate della sala")}>
        {views.map(([id, label, count]) => (
          <a
            key={id}
            href={id ? href("dispatch", id) : href("dispatch")}
            aria-current={id === view ? "page" : undefined}
          >
            {label} {Boolean(count) && <span class="tab-count">{count}</span>}
          </a>
        ))}
      </nav>
      <AlarmSound />
      <Button variant="primary" icon={PhoneIncoming} onClick={() => openForm()}>
        {take} <kbd>N</kbd>
      </Button>
    </div>
  );
}
