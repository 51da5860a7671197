import {
  Ban,
  Combine,
  type LucideIcon,
  MapPin,
  PaintBucket,
  Pentagon,
  Route,
  Ruler,
  Scissors,
  SplinePointer,
} from "lucide-preact";
import type LineString from "ol/geom/LineString";
import { t } from "../../lib/i18n";
import { stored } from "../../lib/stored";
import { fromMap } from "../../map/geojson";
import { formatMeasure } from "../../map/measure";
import { startSketch } from "../../map/sketch";
import * as edits from "../edits";
import { type Item, itemAt, items } from "../items";
import { itemsUnder, touches } from "../map/hit";
import { startTool, type ToolName } from "../mapState";
import { select, selection } from "../store";
import type { Option, Session } from "./session";
import { attempt, drawStep, reshapeStep, withSubject } from "./steps";

interface Tool {
  name: ToolName;
  keys: string;
  icon: LucideIcon;
  label(): string;
  start(session: Session): void;
}

const putDown = () => startTool(undefined);
const isDivisible = ({ sheet }: Item) => sheet.layer === "zones" || sheet.layer === "lines";
const cornersHint = () =>
  t("Click each corner; double-click the last.", "Clicca ogni vertice; doppio clic sull'ultimo.");

const trimming: Option = {
  keys: "O",
  label: () => t("Trim overlaps", "Non sovrapporre"),
  on: stored("map.trimming", true),
};

function drawMission(type: "Point" | "LineString" | "Polygon", hint: () => string) {
  return (session: Session) =>
    drawStep(session, {
      type,
      hint,
      options: type === "Polygon" ? [trimming] : [],
      save: (shape) => edits.createMission(fromMap(shape), trimming.on.peek()),
    });
}

function edit(session: Session): void {
  withSubject(session, {
    hint: () =>
      t(
        "Click the mission, point or restricted area to edit.",
        "Clicca la mission, il punto o l'area interdetta da modificare.",
      ),
    suits: ({ sheet }) => sheet.layer !== "areas" && sheet.layer !== "waypoints",
    chosen(item) {
      select(undefined);
      const shape = item.shape.clone();
      const untouched = shape.getRevision();
      reshapeStep(session, {
        shape,
        original: item,
        hint: () =>
          item.shape.getType() === "Point"
            ? t(`Drag ${item.name} to its place.`, `Trascina ${item.name} al suo posto.`)
            : t(
                `${item.name}: drag a vertex or an edge; Alt+click removes a vertex.`,
                `${item.name}: trascina un vertice o un lato; Alt+clic toglie un vertice.`,
              ),
        save: async () => shape.getRevision() !== untouched && edits.reshape(item, fromMap(shape)),
        next: putDown,
        back: putDown,
      });
    },
  });
}

function split(session: Session): void {
  withSubject(session, {
    hint: () => t("Click the zone or route to split.", "Clicca la zona o il percorso da dividere."),
    suits: isDivisible,
    chosen: (item) =>
      drawStep(session, {
        type: "LineString",
        subject: item,
        hint: () =>
          t(
            `Draw a line right across ${item.name}; double-click to end it.`,
            `Traccia una linea che attraversi ${item.name}; doppio clic per finire.`,
          ),
        save: (line) => edits.split(item, fromMap(line)),
        next: putDown,
      }),
  });
}

function merge(session: Session, chosen: Item[]): void {
  const names = chosen.map(({ name }) => name).join(" + ");
  const run = () => attempt(session, () => edits.merge(chosen), putDown);
  session.begin(() => {
    session.show(...chosen.map(({ shape }) => shape));
    session.size.value = names;
    session.onClick(({ coordinate }) => {
      const item = itemsUnder(session.map, coordinate).find(isDivisible);
      const others = chosen.filter(({ name }) => name !== item?.name);
      if (item) merge(session, others.length < chosen.length ? others : [...chosen, item]);
    });
    return {
      hint: () =>
        chosen.some(edits.isSearched)
          ? t(
              "Merging drops the verdict for good: all of it will be DA_BATTERE.",
              "L'unione cancella l'esito: tornerà tutto DA_BATTERE.",
            )
          : t("Click the zones or routes to merge.", "Clicca le zone o i percorsi da unire."),
      confirm: chosen.length > 1 ? { label: () => t("Merge them", "Uniscile"), run } : undefined,
    };
  });
}

function fill(session: Session): void {
  const areas = () => items.value.filter(({ sheet }) => sheet.layer === "areas");
  session.begin(() => {
    session.onClick(({ coordinate }) => {
      const area = areas().find(({ shape }) => touches(session.map, shape, coordinate));
      if (area) void attempt(session, () => edits.fill(area), putDown);
    });
    return {
      hint: () =>
        areas().length > 0
          ? t(
              "Click inside a search area: what no zone covers yet becomes new zones.",
              "Clicca dentro un'area di ricerca: ciò che non è in nessuna zona diventa nuove zone.",
            )
          : t("There is no search area to fill yet.", "Non c'è ancora un'area di ricerca da riempire."),
    };
  });
}

function measure(session: Session): void {
  session.begin(() => {
    const sketch = startSketch(session.map, {
      type: "LineString",
      snapTo: session.neighbours(),
      onChange(line) {
        session.show();
        session.size.value = line ? formatMeasure(line as LineString) : "";
      },
      onDone(line) {
        session.show(line);
        session.size.value = formatMeasure(line as LineString);
      },
    });
    session.defer(sketch.stop);
    return {
      sketch,
      hint: () => t("Click along the way; double-click to end.", "Clicca lungo il tragitto; doppio clic per finire."),
    };
  });
}

export const drawingTools: Tool[] = [
  {
    name: "zone",
    keys: "Z",
    icon: Pentagon,
    label: () => t("Zone", "Zona"),
    start: drawMission("Polygon", cornersHint),
  },
  {
    name: "line",
    keys: "L",
    icon: Route,
    label: () => t("Route", "Percorso"),
    start: drawMission("LineString", cornersHint),
  },
  {
    name: "point",
    keys: "P",
    icon: MapPin,
    label: () => t("Point", "Punto"),
    start: drawMission("Point", () => t("Click the place to be searched.", "Clicca il luogo da controllare.")),
  },
  {
    name: "restricted",
    keys: "X",
    icon: Ban,
    label: () => t("Restricted", "Interdetta"),
    start: (session) =>
      drawStep(session, {
        type: "Polygon",
        hint: cornersHint,
        save: (shape) => edits.restrict(fromMap(shape)),
        next: putDown,
      }),
  },
];

export const editingTools: Tool[] = [
  { name: "edit", keys: "E", icon: SplinePointer, label: () => t("Edit", "Modifica"), start: edit },
  { name: "split", keys: "D", icon: Scissors, label: () => t("Split", "Dividi"), start: split },
  {
    name: "merge",
    keys: "U",
    icon: Combine,
    label: () => t("Merge", "Unisci"),
    start(session) {
      const first = itemAt(selection.peek());
      merge(session, first && isDivisible(first) ? [first] : []);
    },
  },
  { name: "fill", keys: "R", icon: PaintBucket, label: () => t("Fill", "Riempi"), start: fill },
];

export const measureTool: Tool = {
  name: "measure",
  keys: "M",
  icon: Ruler,
  label: () => t("Measure", "Misura"),
  start: measure,
};

export const tools = [...drawingTools, ...editingTools, measureTool];
