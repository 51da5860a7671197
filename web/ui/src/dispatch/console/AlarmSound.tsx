import { Volume2, VolumeOff, VolumeX } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, IconButton } from "../../components";
import { t } from "../../lib/i18n";
import { useRinging, useSoundBlocked } from "../sound";
import { board } from "../store";

/** Rings while an alarm is open. Muting is not remembered, so that the next shift does not inherit a silent console. */
export function AlarmSound() {
  const [muted, setMuted] = useState(false);
  const blocked = useSoundBlocked();
  useRinging(!muted && Boolean(board.value?.alarms.length));
  if (muted) {
    return (
      <Button class="console-silent" icon={VolumeOff} onClick={() => setMuted(false)}>
        {t("Alarms muted", "Allarmi muti")}
      </Button>
    );
  }
  if (blocked) {
    const why = t(
      "The browser blocks sound until the page is clicked.",
      "Il browser blocca l'audio finché non fai clic sulla pagina.",
    );
    // Any click lifts the block, so this one needs no handler.
    return (
      <Button class="console-silent" icon={VolumeX} title={why}>
        {t("Sound blocked", "Audio bloccato")}
      </Button>
    );
  }
  return (
    <IconButton icon={Volume2} label={t("Mute the alarms", "Silenzia gli allarmi")} onClick={() => setMuted(true)} />
  );
}
