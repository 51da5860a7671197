import { Check, Copy } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import { t } from "../lib/i18n";
import { IconButton } from "./Button";
import { Field } from "./fields";

export function CopyField({ label, value, hint }: { label: string; value: string; hint?: string }) {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);

  async function copy() {
    input.current?.select();
    // The clipboard API is missing on plain HTTP.
    if (navigator.clipboard) await navigator.clipboard.writeText(value);
    else if (!document.execCommand("copy")) return;
    setCopied(true);
    setTimeout(() => setCopied(false), 2000);
  }

  const action = copied ? t("Copied", "Copiato") : t("Copy", "Copia");
  return (
    <Field
      label={label}
      hint={hint}
      after={<IconButton variant="default" icon={copied ? Check : Copy} label={action} onClick={copy} />}
    >
      {(attributes) => (
        <input
          {...attributes}
          ref={input}
          class="input mono"
          readOnly
          value={value}
          onFocus={() => input.current?.select()}
        />
      )}
    </Field>
  );
}
