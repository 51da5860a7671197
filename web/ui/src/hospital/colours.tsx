import "./colours.css";
import { Circle, Diamond, Square, Triangle, X } from "lucide-preact";
import { t } from "../lib/i18n";

/** The most urgent first. */
export const colours = ["RED", "YELLOW", "GREEN", "WHITE", "NSV"] as const;

export type Colour = (typeof colours)[number];

const shapes = new Map(Object.entries({ RED: Triangle, YELLOW: Diamond, GREEN: Circle, WHITE: Square, NSV: X }));

export function colourName(colour: string): string {
  const names: Record<string, string> = {
    RED: t("Red", "Rosso"),
    YELLOW: t("Yellow", "Giallo"),
    GREEN: t("Green", "Verde"),
    WHITE: t("White", "Bianco"),
    NSV: t("No vital signs", "Nessun segno vitale"),
  };
  return names[colour] ?? colour;
}

/** A triage colour with its word and its shape, for those who cannot tell the colours apart. */
export function ColourBadge({ colour }: { colour: string }) {
  const Shape = shapes.get(colour);
  return (
    <span class="triage-colour" data-colour={colour}>
      {Shape && <Shape aria-hidden fill="currentColor" />}
      {colourName(colour)}
    </span>
  );
}
