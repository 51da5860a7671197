import type Geometry from "ol/geom/Geometry";
import { t } from "../../lib/i18n";
import { stored } from "../../lib/stored";
import { toastError } from "../../lib/toast";
import { formatSize } from "../../map/measure";
import { startSketch } from "../../map/sketch";
import { type Item, itemAt } from "../items";
import { itemsUnder } from "../map/hit";
import { selection } from "../store";
import type { Option, Session } from "./session";

/** Whether a click on a neighbour's edge starts to follow that edge. */
const tracing: Option = {
  keys: "T",
  label: () => t("Follow edges", "Segui i bordi"),
  on: stored("map.tracing", false),
};

/** Sends a change. A refusal is shown in the hint line and leaves the step as it is, to be mended or tried again. */
export async function attempt(session: Session, change: () => Promise<unknown>, next: () => void): Promise<void> {
  if (session.busy.peek()) return;
  session.busy.value = true;
  session.error.value = undefined;
  try {
    await change();
    if (session.active) next();
  } catch (error) {
    if (session.active) session.error.value = error;
    else toastError(error);
  } finally {
    session.busy.value = false;
  }
}

interface Reshaping {
  shape: Geometry;
  original?: Item;
  options?: Option[];
  hint(): string;
  save(shape: Geometry): Promise<unknown>;
  next(): void;
  back(): void;
}

/** A shape with handles, saved on Enter. Returns what saves it. */
export function reshapeStep(session: Session, { shape, original, options, hint, save, next, back }: Reshaping) {
  const run = () => attempt(session, () => save(shape), next);
  session.begin(() => {
    const showSize = () => {
      session.size.value = formatSize(shape);
    };
    showSize();
    shape.on("change", showSize);
    session.reshape(shape, original);
    return { hint, back, options, confirm: { label: () => t("Save", "Salva"), run } };
  });
  return run;
}

interface Drawing {
  type: "Point" | "LineString" | "Polygon";
  hint(): string;
  /** Stays marked while the user draws. */
  subject?: Item;
  options?: Option[];
  save(shape: Geometry): Promise<unknown>;
  /** By default, another drawing. */
  next?(): void;
}

/** Draws a shape and saves it at once. One that is refused stays on the map, with handles. */
export function drawStep(session: Session, drawing: Drawing): void {
  const again = () => drawStep(session, drawing);
  const { type, hint, subject, save, options = [], next = again } = drawing;
  const unsaved = () =>
    session.busy.value
      ? t("Saving…", "Salvataggio…")
      : t(
          "Not saved. Drag the points to correct it, or discard it.",
          "Non salvato. Trascina i punti per correggere, oppure scarta.",
        );

  session.begin(() => {
    if (subject) session.show(subject.shape);
    const sketch = startSketch(session.map, {
      type,
      snapTo: session.neighbours(),
      trace: () => tracing.on.peek(),
      onChange(shape) {
        session.size.value = shape ? formatSize(shape) : "";
      },
      // The drawing interaction must finish its own event before it is taken off the map.
      onDone: (shape) =>
        queueMicrotask(() => reshapeStep(session, { shape, options, hint: unsaved, save, next, back: again })()),
    });
    session.defer(sketch.stop);
    return { hint, sketch, options: type === "Point" ? options : [tracing, ...options] };
  });
}

interface Choosing {
  hint(): string;
  suits(item: Item): boolean;
  chosen(item: Item): void;
}

/** Waits for a click on a suitable item. */
function chooseStep(session: Session, { hint, suits, chosen }: Choosing): void {
  session.begin(() => {
    session.onClick(({ coordinate }) => {
      const item = itemsUnder(session.map, coordinate).find(suits);
      if (item) chosen(item);
    });
    return { hint };
  });
}

/** Goes on with the selected item if it suits, and asks for one otherwise. */
export function withSubject(session: Session, choosing: Choosing): void {
  const item = itemAt(selection.peek());
  if (item && choosing.suits(item)) choosing.chosen(item);
  else chooseStep(session, choosing);
}
