import { FileInput, type LucideIcon, Upload } from "lucide-preact";
import { useRef } from "preact/hooks";
import { Button } from "../../../components";
import { t } from "../../../lib/i18n";
import { canEdit } from "../../store";
import { receive } from "./arrivals";

function ChooseFiles({ label, icon, planOnly }: { label: string; icon: LucideIcon; planOnly?: boolean }) {
  const input = useRef<HTMLInputElement>(null);
  if (!canEdit.value) return null;

  function chosen({ currentTarget }: { currentTarget: HTMLInputElement }) {
    receive([...(currentTarget.files ?? [])], planOnly);
    currentTarget.value = "";
  }
  return (
    <>
      <Button icon={icon} onClick={() => input.current?.click()}>
        {label}
      </Button>
      <input ref={input} type="file" multiple hidden onChange={chosen} />
    </>
  );
}

export function ChooseTracksButton() {
  return <ChooseFiles label={t("Add tracks", "Carica tracce")} icon={Upload} />;
}

export function ImportMissionsButton() {
  return <ChooseFiles label={t("Import", "Importa")} icon={FileInput} planOnly />;
}
