import { batch, signal } from "@preact/signals";
import { api, type Schemas, signedOut, unwrap } from "../api/client";
import { forget, openedFromMemory, remembered } from "../offline/memory";

export type Session = Schemas["AccountSession"];

const WEAK_SIGNAL_MS = 4000;

/** Who is signed in. It outlasts an expired session, so that the screen under the sign-in dialog stays. */
export const session = signal<Session>();

/** Whether the user holds one of the roles; an administrator holds them all. The server checks again. */
export function hasRole(...roles: string[]): boolean {
  return session.value?.roles.some((held) => held === "administrator" || roles.includes(held)) ?? false;
}

/** A reply still on its way may be remembered until the page has gone. */
function restart(): void {
  addEventListener("pagehide", forget);
  location.reload();
}

function adopt(next: Session): void {
  const previous = session.peek();
  // Another user must not inherit the screens and drafts of the last.
  if ((remembered<Session>("session") ?? next).username !== next.username) forget();
  if (previous && previous.username !== next.username) restart();
  batch(() => {
    session.value = next;
    signedOut.value = false;
  });
}

export async function refreshSession(): Promise<void> {
  adopt(await unwrap(api.GET("/session")));
}

/** Like `refreshSession`, but a device that was left on a page that works offline opens without the server. */
export async function resumeSession(): Promise<void> {
  const asked = refreshSession();
  const known = remembered<Session>("session");
  if (!known) return asked;
  const patience = new Promise((resolve) => setTimeout(resolve, WEAK_SIGNAL_MS));
  await Promise.race([asked, patience]).catch((error) => {
    if (signedOut.peek()) throw error;
  });
  if (session.peek()) return;
  openedFromMemory.value = true;
  session.value = known;
}

export async function signIn(body: Schemas["AccountCredentials"]): Promise<void> {
  adopt(await unwrap(api.POST("/session", { body })));
}

export async function signOut(): Promise<void> {
  await api.DELETE("/session").finally(forget);
  restart();
}
