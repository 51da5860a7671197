import { forget, openedFromMemory, remembered } from "../offline/memory";
import { session } from "./session";

const WEAK_SIGNAL_MS = 4000;

/**
 * Awaits the server's word on who is signed in. If none comes, a device that was used for a page that works offline
 * opens as its last user; the server still checks every request.
 */
export async function orFromMemory(asking: Promise<unknown>): Promise<void> {
  const known = remembered<typeof session.value>("session");
  const answered = asking.then(() => {
    if (!session.peek()) forget();
    return true;
  });
  if (!known) return void (await answered);
  const patience = new Promise((resolve) => setTimeout(resolve, WEAK_SIGNAL_MS, false));
  if (await Promise.race([answered.catch(() => false), patience])) return;
  openedFromMemory.value = true;
  session.value = known;
}
