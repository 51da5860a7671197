import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Button, Dialog, Form, useDraft } from "../../components";
import { t } from "../../lib/i18n";

interface Props<T extends object> {
  label: string;
  /** Read when the dialog opens, so a version in it is the one that the user saw. */
  initial: T;
  /** Whom the dialog is about, added to its title. */
  about?: string;
  save(values: T): Promise<unknown>;
  children(draft: ReturnType<typeof useDraft<T>>): ComponentChildren;
}

/** A button that opens a short form. */
export function FormButton<T extends object>(props: Props<T>) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button onClick={() => setOpen(true)}>{props.label}</Button>
      {open && <FormDialog {...props} close={() => setOpen(false)} />}
    </>
  );
}

function FormDialog<T extends object>({ label, about, initial, save, children, close }: Props<T> & { close(): void }) {
  const draft = useDraft(initial);
  return (
    <Dialog title={about ? `${label}: ${about}` : label} onClose={close}>
      <Form submitLabel={t("Save", "Salva")} onCancel={close} onSubmit={() => save(draft.values).then(close)}>
        {children(draft)}
      </Form>
    </Dialog>
  );
}
