import type { ComponentChildren } from "preact";
import { DialogButton, Form, useDraft } from "../components";
import { t } from "../lib/i18n";

interface Props<T extends object> {
  label: string;
  /** Read when the dialog opens, so a version in it is the one that the user saw. */
  initial: T;
  /** Whom the dialog is about, added to its title. */
  about?: string;
  /** "Save", unless another word says better what happens. */
  submitLabel?: string;
  save(values: T): Promise<unknown>;
  children(draft: ReturnType<typeof useDraft<T>>): ComponentChildren;
}

/** A button that opens a short form. */
export function FormButton<T extends object>(props: Props<T>) {
  const { label, about } = props;
  return (
    <DialogButton label={label} title={about && `${label}: ${about}`}>
      {(close) => <ShortForm {...props} close={close} />}
    </DialogButton>
  );
}

function ShortForm<T extends object>({ initial, submitLabel, save, children, close }: Props<T> & { close(): void }) {
  const draft = useDraft(initial);
  return (
    <Form
      submitLabel={submitLabel ?? t("Save", "Salva")}
      onCancel={close}
      onSubmit={() => save(draft.values).then(close)}
    >
      {children(draft)}
    </Form>
  );
}
