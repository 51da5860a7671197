import { withAlpha } from "./ink";

export type Pattern = "plain" | "hatch" | "dots" | "cross";

const CELL_PX = 12;
const marks: Record<Pattern, string> = {
  plain: "",
  hatch: "M-1 13L13 -1M-1 1L1 -1M11 13L13 11",
  dots: "M2.5 3h1M8.5 9h1",
  cross: "M0 0L12 12M12 0L0 12",
};

const made = new Map<string, CanvasPattern | string>();

/** A see-through fill whose pattern repeats what its colour says, for colour-blind eyes and washed-out projectors. */
export function patternFill(pattern: Pattern, colour: string): CanvasPattern | string {
  const key = pattern + colour;
  const fill = made.get(key) ?? draw(pattern, colour);
  made.set(key, fill);
  return fill;
}

function draw(pattern: Pattern, colour: string): CanvasPattern | string {
  const wash = withAlpha(colour, 0.14);
  const canvas = document.createElement("canvas");
  canvas.width = canvas.height = Math.round(CELL_PX * devicePixelRatio);
  const context = canvas.getContext("2d");
  if (!context || pattern === "plain") return wash;
  context.scale(canvas.width / CELL_PX, canvas.width / CELL_PX);
  context.fillStyle = wash;
  context.fillRect(0, 0, CELL_PX, CELL_PX);
  context.strokeStyle = withAlpha(colour, pattern === "dots" ? 0.9 : 0.5);
  context.lineWidth = pattern === "dots" ? 2 : 1.2;
  context.lineCap = "round";
  context.stroke(new Path2D(marks[pattern]));
  return context.createPattern(canvas, "repeat") ?? wash;
}

/** The same marks as an SVG path in a 12-unit cell, for legends. */
export function patternPath(pattern: Pattern): string {
  return marks[pattern];
}
