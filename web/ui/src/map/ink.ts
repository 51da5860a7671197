import Fill from "ol/style/Fill";
import Stroke from "ol/style/Stroke";
import Text, { type Options as TextOptions } from "ol/style/Text";
import { theme } from "../lib/theme";

const inks = {
  light: { text: "#131c28", halo: "#ffffff", accent: "#0b63d6", grid: "rgba(40, 70, 110, 0.34)", faint: "#566577" },
  dark: { text: "#f2f6fa", halo: "#0e141c", accent: "#6db3ff", grid: "rgba(190, 210, 235, 0.26)", faint: "#9aa9ba" },
};

/** The theme's colours for drawing on a canvas, which cannot read CSS variables. */
export function ink() {
  return inks[theme.value];
}

export function withAlpha(hex: string, alpha: number): string {
  return (
    hex.slice(0, 7) +
    Math.round(alpha * 255)
      .toString(16)
      .padStart(2, "0")
  );
}

/** Text with a halo, legible over any ground. */
export function label(text: TextOptions["text"], options: TextOptions = {}): Text {
  return new Text({
    text,
    font: "700 13px Inter, sans-serif",
    fill: new Fill({ color: ink().text }),
    stroke: new Stroke({ color: ink().halo, width: 3.5 }),
    ...options,
  });
}

/** A dark colour made light enough for the dark theme's ground; in the light theme, the colour itself. */
export function onGround(hex: string): string {
  if (theme.value === "light") return hex;
  const lifted = [1, 3, 5].map((at) => Math.round(Number.parseInt(hex.slice(at, at + 2), 16) * 0.55 + 255 * 0.45));
  return `#${lifted.map((channel) => channel.toString(16)).join("")}`;
}
