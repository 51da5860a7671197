import { receive } from "./arrivals";

/** Opens the system's chooser; what is chosen arrives as if dropped. Call it from a click. */
export function chooseFiles({ planOnly = false } = {}): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.addEventListener("change", () => receive([...(input.files ?? [])], planOnly));
  input.click();
}
