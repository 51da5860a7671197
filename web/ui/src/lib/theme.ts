import { computed, signal } from "@preact/signals";
import { stored } from "./stored";

type Theme = "light" | "dark";

const darkSystem = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(darkSystem.matches);
darkSystem.addEventListener("change", ({ matches }) => {
  systemIsDark.value = matches;
});

const chosen = stored<Theme | undefined>("theme", undefined);

/** The user's choice; until they make one it follows the system, which may turn dark at dusk. */
export const theme = computed<Theme>(() => chosen.value ?? (systemIsDark.value ? "dark" : "light"));

export function switchTheme(): void {
  chosen.value = theme.value === "dark" ? "light" : "dark";
}

theme.subscribe((name) => {
  document.documentElement.dataset.theme = name;
});
