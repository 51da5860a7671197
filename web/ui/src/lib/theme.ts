import { stored } from "./stored";

export const theme = stored<"light" | "dark">(
  "theme",
  matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light",
);

theme.subscribe((name) => {
  document.documentElement.dataset.theme = name;
});
