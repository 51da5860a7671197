import { Camera, type LucideIcon } from "lucide-preact";
import { useState } from "preact/hooks";
import { randomKey } from "../api/idempotency";
import { Button } from "../components/Button";
import { Notice } from "../components/display";
import { TextArea } from "../components/fields";
import { t } from "../lib/i18n";
import { reports, teamUrl } from "./brief";
import { freshFix } from "./position";

const LONGEST_TEXT = 2000;
const LARGEST_PHOTO_MB = 29;

export function FileButton(props: { icon: LucideIcon; label: string; accept?: string; onFile(file: File): void }) {
  return (
    <label class="button button-default button-large team-file">
      <props.icon aria-hidden />
      <span class="truncate">{props.label}</span>
      <input
        type="file"
        class="visually-hidden"
        accept={props.accept}
        onChange={({ currentTarget: input }) => {
          const file = input.files?.[0];
          if (file) props.onFile(file);
          input.value = "";
        }}
      />
    </label>
  );
}

function placeOf(pin: number[] | undefined): Record<string, string> {
  const own = freshFix();
  if (pin) return { lon: String(pin[0]?.toFixed(6)), lat: String(pin[1]?.toFixed(6)) };
  return own ? { lon: own.lon.toFixed(6), lat: own.lat.toFixed(6), accuracy_m: own.accuracyM.toFixed(0) } : {};
}

export function ReportForm({ pin, onClose }: { pin?: number[]; onClose(): void }) {
  const [text, setText] = useState("");
  const [photo, setPhoto] = useState<File>();
  const shown = placeOf(pin);
  const tooLarge = photo && photo.size > LARGEST_PHOTO_MB << 20;

  async function send() {
    const place = placeOf(pin);
    const label = [text.trim() || t("Find", "Ritrovamento"), place.lat && `${place.lat}, ${place.lon}`]
      .filter(Boolean)
      .join(" · ");
    const fields = { id: randomKey(), text, at: new Date().toISOString(), ...place };
    await reports.add({ url: teamUrl("/reports"), label, fields, file: tooLarge ? undefined : photo });
    onClose();
  }

  return (
    <section class="stack">
      <Notice
        tone={shown.lat ? "info" : "warning"}
        title={
          shown.lat
            ? `${shown.lat}, ${shown.lon}${shown.accuracy_m ? ` ± ${shown.accuracy_m} m` : ""}`
            : t("No position", "Nessuna posizione")
        }
      >
        {t("Tap the map to choose the place.", "Tocca la mappa per scegliere il punto.")}
      </Notice>
      <TextArea
        label={t("What you found", "Che cosa avete trovato")}
        rows={2}
        value={text}
        onChange={(typed) => setText(typed.slice(0, LONGEST_TEXT))}
      />
      <FileButton
        icon={Camera}
        accept="image/*"
        label={photo?.name ?? t("Add a photo", "Aggiungi una foto")}
        onFile={setPhoto}
      />
      {tooLarge && (
        <Notice tone="warning">
          {t(
            `The photo is over ${LARGEST_PHOTO_MB} MB, and will be left out.`,
            `La foto supera ${LARGEST_PHOTO_MB} MB e non sarà inviata.`,
          )}
        </Notice>
      )}
      <div class="columns">
        <Button size="large" onClick={onClose}>
          {t("Cancel", "Annulla")}
        </Button>
        <Button size="large" variant="primary" disabled={!text.trim() && !shown.lat && !photo} onClick={send}>
          {t("Send", "Invia")}
        </Button>
      </div>
    </section>
  );
}
