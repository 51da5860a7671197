import { type Signal, signal } from "@preact/signals";

/** A signal that this browser remembers. Where storage is refused it lasts as long as the page. */
export function stored<T>(key: string, initial: T): Signal<T> {
  const name = `battuta.${key}`;
  const state = signal(read(name, initial));
  let known = state.peek();
  state.subscribe((value) => {
    if (value === known) return;
    known = value;
    try {
      localStorage.setItem(name, JSON.stringify(value));
    } catch {
      // A preference is not worth an error message.
    }
  });
  return state;
}

function read<T>(name: string, initial: T): T {
  try {
    return JSON.parse(localStorage.getItem(name) ?? "null") ?? initial;
  } catch {
    return initial;
  }
}
