// Requests whose outcome is unknown, with the key that each was sent under.
const unsettled = new Map<string, string>();

/** A random key. `crypto.randomUUID` is missing on plain HTTP, as on a van's network. */
export function randomKey(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The same request keeps its key until it is settled, so that trying again has one effect. */
export function keyFor(fingerprint: string): string {
  const key = unsettled.get(fingerprint) ?? randomKey();
  unsettled.set(fingerprint, key);
  return key;
}

/** Forgets the key if the status tells what became of the request; a proxy's 5xx or a refused sign-in does not. */
export function settle(fingerprint: string, status: number): void {
  if (status < 500 && status !== 401 && status !== 429) unsettled.delete(fingerprint);
}
