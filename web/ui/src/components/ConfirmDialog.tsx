import type { ComponentChildren } from "preact";
import { Dialog } from "./Dialog";
import { Form } from "./Form";

interface ConfirmProps {
  title: string;
  /** The label of the button that does it. */
  action: string;
  onConfirm(): Promise<unknown>;
  onClose(): void;
  /** What will follow. */
  children: ComponentChildren;
}

/** Asks before something that has no undo, and closes once it is done. */
export function ConfirmDialog({ title, action, onConfirm, onClose, children }: ConfirmProps) {
  return (
    <Dialog title={title} onClose={onClose}>
      <Form danger submitLabel={action} onSubmit={() => onConfirm().then(onClose)} onCancel={onClose}>
        <p>{children}</p>
      </Form>
    </Dialog>
  );
}
