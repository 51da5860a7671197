import { Eye, EyeOff } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import { Form, IconButton, TextField, useDraft } from "../components";
import type { Bound } from "../components/fields";
import { t } from "../lib/i18n";
import { toast } from "../lib/toast";
import { refreshSession, session } from "./session";

interface PasswordProps extends Bound<string> {
  label: string;
  /** The password is being chosen, not recalled. */
  fresh?: boolean;
  autoFocus?: boolean;
}

export function PasswordField({ fresh, ...field }: PasswordProps) {
  const [shown, setShown] = useState(false);
  const toggle = shown ? t("Hide", "Nascondi") : t("Show", "Mostra");
  const rule = t("At least 10 characters. A few words will do.", "Almeno 10 caratteri. Bastano poche parole.");
  return (
    <TextField
      {...field}
      required
      type={shown ? "text" : "password"}
      autoComplete={fresh ? "new-password" : "current-password"}
      hint={fresh ? rule : undefined}
      after={
        <IconButton variant="default" icon={shown ? EyeOff : Eye} label={toggle} onClick={() => setShown(!shown)} />
      }
    />
  );
}

/** Sets the user's own password. */
export function PasswordForm({ onDone, onCancel }: { onDone?(): void; onCancel?(): void }) {
  const draft = useDraft({ current: "", password: "", again: "" });

  async function save() {
    const { again, ...body } = draft.values;
    if (again !== body.password) throw new Error(t("The two passwords differ.", "Le due password non coincidono."));
    try {
      await api.PUT("/session/password", { body });
    } finally {
      // Either way, the current password may be needed from now on.
      await refreshSession();
    }
    draft.reset();
    toast(
      t("Password saved. Your other sessions have ended.", "Password salvata. Le altre sessioni sono state chiuse."),
    );
    onDone?.();
  }

  return (
    <Form submitLabel={t("Save the password", "Salva la password")} onSubmit={save} onCancel={onCancel}>
      {/* Tells a password manager whose password this is. */}
      <input hidden readOnly autocomplete="username" value={session.value?.username} />
      {!session.value?.may_choose_password && (
        <PasswordField label={t("Current password", "Password attuale")} {...draft.bind("current")} />
      )}
      <PasswordField fresh label={t("New password", "Nuova password")} {...draft.bind("password")} />
      <TextField
        required
        type="password"
        autoComplete="new-password"
        label={t("Type it again", "Ripetila")}
        {...draft.bind("again")}
      />
    </Form>
  );
}
