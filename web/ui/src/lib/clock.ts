import { signal } from "@preact/signals";

/** Milliseconds since the epoch, renewed every second, for ages and timers. */
export const now = signal(Date.now());

setInterval(() => {
  now.value = Date.now();
}, 1000);
