import { stored } from "./stored";

export const language = stored<"it" | "en">("language", "it");

language.subscribe((code) => {
  document.documentElement.lang = code;
});

/** The text in the user's language. Call it while rendering, so that a change of language redraws it. */
export function t(english: string, italian: string): string {
  return language.value === "en" ? english : italian;
}

export function switchLanguage(): void {
  language.value = language.value === "it" ? "en" : "it";
}
