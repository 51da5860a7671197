import { X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../lib/i18n";
import { IconButton } from "./Button";

interface DialogProps {
  title: string;
  /** Without it the user cannot dismiss the dialog. */
  onClose?(): void;
  wide?: boolean;
  children: ComponentChildren;
}

/** A modal dialog, open for as long as it is rendered. A click outside does not close it, so no text is lost. */
export function Dialog({ title, onClose, wide, children }: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    if (!element?.querySelector("[autofocus]")) element?.querySelector<HTMLElement>(".input")?.focus();
    return () => element?.close();
  }, []);

  // Escape closes the element whatever the page wants, so one that must stay is opened again.
  function closed() {
    if (!dialog.current?.isConnected) return;
    if (onClose) onClose();
    else dialog.current.showModal();
  }

  return (
    <dialog ref={dialog} class={wide ? "dialog dialog-wide" : "dialog"} aria-labelledby={id} onClose={closed}>
      <header>
        <h2 id={id}>{title}</h2>
        {onClose && <IconButton icon={X} label={t("Close", "Chiudi")} onClick={onClose} />}
      </header>
      <div class="dialog-body">{children}</div>
    </dialog>
  );
}
