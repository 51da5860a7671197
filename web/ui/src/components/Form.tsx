import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { useAction } from "../lib/action";
import { t } from "../lib/i18n";
import { Button } from "./Button";
import { ErrorNotice } from "./display";
import type { Bound } from "./fields";

interface FormProps {
  /** What it throws is shown above the buttons, and the fields stay as they are. */
  onSubmit(): unknown;
  onCancel?(): void;
  submitLabel: string;
  danger?: boolean;
  disabled?: boolean;
  children?: ComponentChildren;
}

export function Form({ onSubmit, onCancel, submitLabel, danger, disabled, children }: FormProps) {
  const action = useAction(onSubmit);

  function submit(event: Event) {
    event.preventDefault();
    event.stopPropagation();
    void action.run();
  }

  return (
    <form class="stack" onSubmit={submit}>
      {children}
      <ErrorNotice error={action.error} />
      <div class="row row-end">
        {onCancel && <Button onClick={onCancel}>{t("Cancel", "Annulla")}</Button>}
        <Button type="submit" variant={danger ? "danger" : "primary"} busy={action.busy} disabled={disabled}>
          {submitLabel}
        </Button>
      </div>
    </form>
  );
}

/** The values of a form. `<TextField label=… {...draft.bind("name")} />` ties a field to one of them. */
export function useDraft<T extends object>(initial: T) {
  const [values, setValues] = useState(initial);
  const set = (changes: Partial<T>) => setValues((old) => ({ ...old, ...changes }));
  const bind = <K extends keyof T>(key: K): Bound<T[K]> => ({
    value: values[key],
    onChange: (value) => setValues((old) => ({ ...old, [key]: value })),
  });
  return { values, set, bind, reset: () => setValues(initial) };
}
