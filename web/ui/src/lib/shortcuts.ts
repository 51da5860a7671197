import { signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";

export interface Shortcut {
  /** As the help sheet shows it: "Z", "Ctrl+Z", "Shift+Enter", "Escape", "?". */
  keys: string;
  label: string;
  run(): unknown;
}

const scopes = signal<{ current: Shortcut[] }[]>([]);

/** The shortcuts in force, those of the latest component first. */
export function activeShortcuts(): Shortcut[] {
  const all = scopes.value.toReversed().flatMap((scope) => scope.current);
  return all.filter((shortcut, index) => all.findIndex((other) => other.keys === shortcut.keys) === index);
}

/** Binds keys, and lists them in the help sheet, while the component is shown. */
export function useShortcuts(shortcuts: Shortcut[]): void {
  const scope = useRef(shortcuts);
  scope.current = shortcuts;
  useLayoutEffect(() => {
    scopes.value = [...scopes.peek(), scope];
    return () => {
      scopes.value = scopes.peek().filter((other) => other !== scope);
    };
  }, []);
}

function keysOf(event: KeyboardEvent): string {
  // Which symbols need Shift depends on the keyboard's layout.
  const symbol = /^[^a-z]$/i.test(event.key);
  const parts = [
    (event.ctrlKey || event.metaKey) && "Ctrl",
    event.altKey && "Alt",
    event.shiftKey && !symbol && "Shift",
    event.key.length === 1 ? event.key.toUpperCase() : event.key,
  ];
  return parts.filter(Boolean).join("+");
}

function isTyping(event: KeyboardEvent): boolean {
  const fields = "textarea, select, input:not([type=checkbox], [type=radio], [type=range])";
  const target = event.target instanceof Element ? event.target : document.body;
  return target.matches(event.key === "Enter" ? `${fields}, button, a, summary` : fields);
}

addEventListener("keydown", (event) => {
  // Autofill sends key events that name no key.
  if (!event.key || event.defaultPrevented || document.querySelector("dialog[open]")) return;
  if (isTyping(event) && event.key !== "Escape" && !event.altKey) return;
  const shortcut = activeShortcuts().find(({ keys }) => keys === keysOf(event));
  if (!shortcut) return;
  event.preventDefault();
  if (!event.repeat) shortcut.run();
});
