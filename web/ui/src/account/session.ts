import { batch, signal } from "@preact/signals";
import { api, type Schemas, signedOut, unwrap } from "../api/client";
import { forget, remembered } from "../offline/memory";

type Session = Schemas["AccountSession"];

/** Who is signed in. It outlasts an expired session, so that the screen under the sign-in dialog stays. */
export const session = signal<Session>();

/** Whether the user holds one of the roles; an administrator holds them all. The server checks again. */
export function hasRole(...roles: string[]): boolean {
  return session.value?.roles.some((held) => held === "administrator" || roles.includes(held)) ?? false;
}

/** Operators and the DTS run a search, and see its personal data. */
export const isStaff = () => hasRole("operator", "dts");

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

/** Takes up the browser's session, if it has one. Having none is no error, and logs none. */
export async function resumeSession(): Promise<void> {
  const { session: found } = await unwrap(api.GET("/session/state"));
  if (found) adopt(found);
  else signedOut.value = true;
}

export async function signIn(body: Schemas["AccountCredentials"]): Promise<void> {
  adopt(await unwrap(api.POST("/session", { body })));
}

export async function signOut(): Promise<void> {
  await api.DELETE("/session").finally(forget);
  restart();
}
