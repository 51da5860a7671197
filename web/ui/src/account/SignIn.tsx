import type { ComponentChildren } from "preact";
import { Preferences } from "../app/TopBar";
import { Form, TextField, useDraft } from "../components";
import { t } from "../lib/i18n";
import { PasswordField } from "./PasswordForm";
import { signIn } from "./session";

/** The page of someone who is not signed in. */
export function Entrance({ children }: { children: ComponentChildren }) {
  return (
    <main class="entrance">
      <div class="card stack">
        <header class="row">
          <img src="icon.svg" alt="" width={36} height={36} />
          <h1 class="grow">Battuta</h1>
          <Preferences />
        </header>
        {children}
      </div>
    </main>
  );
}

export function SignInForm({ username = "" }: { username?: string }) {
  const draft = useDraft({ username, password: "" });
  return (
    <>
      <Form submitLabel={t("Sign in", "Accedi")} onSubmit={() => signIn(draft.values)}>
        <TextField
          label={t("Username", "Nome utente")}
          required
          autoFocus={!username}
          autoComplete="username"
          maxLength={64}
          {...draft.bind("username")}
        />
        <PasswordField label="Password" autoFocus={Boolean(username)} {...draft.bind("password")} />
      </Form>
      <p class="muted small">
        {t(
          "Forgot your password? Ask an administrator for a sign-in link.",
          "Password dimenticata? Chiedi a un amministratore un link di accesso.",
        )}
      </p>
    </>
  );
}
