import Icon from "ol/style/Icon";

export const SYMBOL_PX = 24;

const circle = "M12 4a8 8 0 1 0 0 16a8 8 0 1 0 0-16z";
const outlines: Record<string, string> = {
  circle,
  square: "M4.5 4.5h15v15h-15z",
  diamond: "M12 2l10 10-10 10L2 12z",
  triangle: "M12 2.5l10 17H2z",
  flag: "M4 2.5h17l-4 5.5 4 5.5H8v8H4z",
  house: "M12 2.5l10 9h-3V21H5v-9.5H2z",
  cross: "M8.5 2.5h7v6h6v7h-6v6h-7v-6h-6v-7h6z",
};

/** A symbol's outline as an SVG path, for the map and its legend alike. */
export function symbolPath(symbol: string | undefined): string {
  return outlines[symbol ?? ""] ?? circle;
}

const icons = new Map<string, Icon>();

/** A point symbol with a white edge, which shows on any ground and in both themes. */
export function symbolIcon(symbol: string | undefined, colour: string, scale = 1): Icon {
  const key = `${symbol} ${colour} ${scale}`;
  const icon = icons.get(key) ?? draw(symbol, colour, scale);
  icons.set(key, icon);
  return icon;
}

function draw(symbol: string | undefined, colour: string, scale: number): Icon {
  const oversampling = 2;
  const canvas = document.createElement("canvas");
  canvas.width = canvas.height = (SYMBOL_PX + 4) * oversampling;
  const context = canvas.getContext("2d");
  if (context) {
    const path = new Path2D(symbolPath(symbol));
    context.scale(oversampling, oversampling);
    context.translate(2, 2);
    context.lineJoin = "round";
    for (const [edge, width] of [
      ["#131c2899", 5],
      ["#ffffff", 3.5],
    ] as const) {
      context.strokeStyle = edge;
      context.lineWidth = width;
      context.stroke(path);
    }
    context.fillStyle = colour;
    context.fill(path);
  }
  return new Icon({ img: canvas, scale: scale / oversampling, declutterMode: "none" });
}
