import "./account.css";
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { signedOut } from "../api/client";
import { Problem } from "../api/problem";
import { Dialog, ErrorNotice } from "../components";
import { useAction } from "../lib/action";
import { t } from "../lib/i18n";
import { href, navigate, route } from "../lib/router";
import { toastError } from "../lib/toast";
import { orFromMemory } from "./fromMemory";
import { PasswordForm } from "./PasswordForm";
import { Entrance, SignInForm } from "./SignIn";
import { resumeSession, session, signIn } from "./session";

const LINK_MARK = "link=";

function linkSecret(): string | undefined {
  const [first] = route.value.path;
  return first?.startsWith(LINK_MARK) ? first.slice(LINK_MARK.length) : undefined;
}

/** Returns the server's refusal of the caller, if any. Other failures are thrown. */
async function refusalOf(call: Promise<void>): Promise<Problem | undefined> {
  try {
    await call;
  } catch (error) {
    if (error instanceof Problem && error.status === 401) return error;
    throw error;
  }
}

/** Shows its children to a user who is signed in, and signs the others in. */
export function Gate({ children }: { children: ComponentChildren }) {
  const link = linkSecret();
  const [spentLink, setSpentLink] = useState<Problem>();
  const [inviting, setInviting] = useState(false);
  const [checked, setChecked] = useState(false);

  const enter = useAction(async () => {
    const spent = link ? await refusalOf(signIn({ link })) : undefined;
    if (!link || spent) await orFromMemory(resumeSession());
    if (spent && session.peek()) toastError(spent);
    setSpentLink(spent);
    setInviting(Boolean(link && !spent));
    setChecked(true);
    if (link) navigate(href(), { replace: true });
  });
  useEffect(() => {
    if (link || !checked) void enter.run();
  }, [link]);

  if (enter.error) {
    return (
      <Entrance>
        <ErrorNotice error={enter.error} onRetry={enter.run} />
      </Entrance>
    );
  }
  if (link || !checked) return null;
  if (!session.value) {
    return (
      <Entrance>
        <ErrorNotice error={spentLink} />
        <SignInForm />
      </Entrance>
    );
  }
  return (
    <>
      {children}
      {inviting && <Invitation username={session.value.username} onClose={() => setInviting(false)} />}
      {signedOut.value && <SignInAgain username={session.value.username} />}
    </>
  );
}

function Invitation({ username, onClose }: { username: string; onClose(): void }) {
  return (
    <Dialog title={t("Choose your password", "Scegli la tua password")} onClose={onClose}>
      <div class="stack">
        <p>
          {t(
            `You are signed in as ${username}. The link works only once: next time you will need a password.`,
            `Hai effettuato l'accesso come ${username}. Il link vale una sola volta: la prossima servirà una password.`,
          )}
        </p>
        <PasswordForm onDone={onClose} onCancel={onClose} />
      </div>
    </Dialog>
  );
}

function SignInAgain({ username }: { username: string }) {
  return (
    <Dialog title={t("Sign in again", "Accedi di nuovo")}>
      <div class="stack">
        <p>
          {t(
            "Your session has ended. What you were doing is still here.",
            "La sessione è terminata. Quello che stavi facendo è ancora qui.",
          )}
        </p>
        <SignInForm username={username} />
      </div>
    </Dialog>
  );
}
