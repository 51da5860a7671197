import { type Signal, signal } from "@preact/signals";
import Feature from "ol/Feature";
import type Geometry from "ol/geom/Geometry";
import type Interaction from "ol/interaction/Interaction";
import Modify from "ol/interaction/Modify";
import Snap from "ol/interaction/Snap";
import VectorLayer from "ol/layer/Vector";
import type OlMap from "ol/Map";
import type MapBrowserEvent from "ol/MapBrowserEvent";
import VectorSource from "ol/source/Vector";
import Style from "ol/style/Style";
import { handleStyle, type Sketch, sketchStyle, vertexStyle } from "../../map/sketch";
import { type Item, visibleItems } from "../items";
import { Z } from "../map/layers";

/** A switch in the hint line. */
export interface Option {
  keys: string;
  label(): string;
  on: Signal<boolean>;
}

/** What the hint line offers at one step of a tool. */
export interface Step {
  hint(): string;
  /** The main button, also on Enter. */
  confirm?: { label(): string; run(): unknown };
  /** Goes back one step, on Escape; without it Escape puts the tool down. */
  back?(): void;
  sketch?: Sketch;
  options?: Option[];
}

/** One use of a tool: its current step, and whatever that step has put on the map. */
export class Session {
  readonly step = signal<Step>();
  readonly size = signal("");
  readonly error = signal<unknown>();
  readonly busy = signal(false);
  private readonly scratch = new VectorSource();
  private readonly layer = new VectorLayer({ source: this.scratch, zIndex: Z.sketch, style: sketchStyle });
  private cleanups: (() => void)[] = [];
  private ended = false;

  constructor(readonly map: OlMap) {
    map.addLayer(this.layer);
  }

  /** Takes the last step off the map and sets up the next. A reply that comes after the end begins nothing. */
  begin(setUp: () => Step): void {
    if (this.ended) return;
    this.clear();
    this.step.value = setUp();
  }

  end(): void {
    this.ended = true;
    this.clear();
    this.map.removeLayer(this.layer);
  }

  get active(): boolean {
    return !this.ended;
  }

  defer(cleanup: () => void): void {
    this.cleanups.push(cleanup);
  }

  onClick(handle: (event: MapBrowserEvent) => void): void {
    const listener = (event: MapBrowserEvent) => void (this.busy.peek() || handle(event));
    this.map.on("click", listener);
    this.defer(() => this.map.un("click", listener));
  }

  /** Marks shapes as being worked on, in place of those marked before. */
  show(...shapes: Geometry[]): void {
    this.scratch.clear();
    this.scratch.addFeatures(shapes.map((shape) => new Feature(shape.clone())));
  }

  /** The shapes on screen, kept up to date, for the pointer to snap to. */
  neighbours(except?: Item): VectorSource {
    const source = new VectorSource();
    this.defer(
      visibleItems.subscribe((items) => {
        source.clear();
        source.addFeatures(
          items.filter(({ name }) => name !== except?.name).map(({ shape }) => new Feature(shape.clone())),
        );
      }),
    );
    return source;
  }

  /** Lets the user move, add and remove the vertices of a shape, which is changed in place. */
  reshape(shape: Geometry, original?: Item): void {
    const feature = new Feature(shape);
    feature.setStyle(() => [...sketchStyle(), vertexStyle(shape)]);
    const source = new VectorSource({ features: [feature] });
    this.scratch.addFeature(feature);
    this.interact(new Modify({ source, style: () => new Style({ image: handleStyle(7) }) }));
    this.interact(new Snap({ source: this.neighbours(original) }));
  }

  private interact(interaction: Interaction): void {
    this.map.addInteraction(interaction);
    this.defer(() => this.map.removeInteraction(interaction));
  }

  private clear(): void {
    for (const cleanup of this.cleanups.splice(0)) cleanup();
    this.scratch.clear();
    this.size.value = "";
    this.error.value = undefined;
  }
}
