import { computed, effect, signal } from "@preact/signals";
import { api, apiUrl, type Schemas, unwrap } from "../../api/client";
import { remember, resumed } from "../../offline/memory";
import { Outbox } from "../../offline/outbox";
import { type Press, project } from "./presses";

export type View = Schemas["DispatchCrewView"];

interface Remembered {
  view: View;
  offsetMs: number;
}

/** What a crew needs to go on pressing: the place and the code, and nothing of the patient or the caller. */
function bare({ call, ...view }: View): View {
  if (!call) return view;
  const { id, received_at, status, code, version, details, assessment, rescue } = call;
  return {
    ...view,
    call: {
      ...{ id, received_at, status, code, version },
      details: { place: details.place, position: details.position },
      assessment: { protocol_version: assessment.protocol_version },
      rescue: rescue && { point: rescue.point, exercise: rescue.exercise, person: {} },
    },
  };
}

/** One user's line to the control room: the last view, with the presses that it does not hold yet. */
export class Link {
  readonly outbox: Outbox;
  readonly error = signal<unknown>();
  /** Whether the view is still the one that the phone remembered. */
  readonly recalled = signal(false);
  /** `includes` counts the deliveries that came before the view was asked for. */
  private readonly last = signal<{ view: View; includes: number }>();
  private offsetMs = 0;
  private quickestMs = Number.POSITIVE_INFINITY;
  private polling = false;

  readonly view = computed(() => {
    if (!this.last.value) return undefined;
    const { view, includes } = this.last.value;
    const waiting = this.outbox.items.value.filter(({ refusal }) => !refusal);
    return project(view, [...this.outbox.delivered.value.slice(includes), ...waiting]);
  });

  constructor(private readonly user: string) {
    this.outbox = new Outbox(`crew.${user}`);
    const known = resumed<Remembered>("crew");
    if (known?.view.user === user) {
      this.offsetMs = known.offsetMs;
      this.last.value = { view: known.view, includes: 0 };
      this.recalled.value = true;
    }
    effect(() => {
      const view = this.view.value;
      if (view) remember("crew", { view: bare(view), offsetMs: this.offsetMs } satisfies Remembered);
    });
  }

  /** A time of this phone's clock, by the server's. */
  serverTime(at = Date.now()): string {
    return new Date(at + this.offsetMs).toISOString();
  }

  /** The server refuses `by` under any other sign-in, and the press then stays queued. */
  send({ path, json }: Press, label: string): Promise<void> {
    return this.outbox.add({ url: apiUrl(`/dispatch/crew${path}?by=${encodeURIComponent(this.user)}`), label, json });
  }

  async poll(): Promise<void> {
    if (this.polling) return;
    this.polling = true;
    const includes = this.outbox.delivered.peek().length;
    const askedAt = Date.now();
    try {
      const view = await unwrap(api.GET("/dispatch/crew"));
      if (view.user !== this.user) return location.reload();
      this.setClock(Date.parse(view.now), askedAt, Date.now());
      this.last.value = { view, includes };
      this.recalled.value = false;
      this.error.value = undefined;
    } catch (error) {
      this.error.value = error;
    } finally {
      this.polling = false;
    }
  }

  /** A slow reply says little about the clock: it counts only if it proves the offset wrong. */
  private setClock(server: number, askedAt: number, answeredAt: number): void {
    const fits = askedAt + this.offsetMs <= server && server <= answeredAt + this.offsetMs;
    if (fits && answeredAt - askedAt > this.quickestMs) return;
    this.quickestMs = answeredAt - askedAt;
    this.offsetMs = Math.round(server - (askedAt + answeredAt) / 2);
  }
}

const links = new Map<string, Link>();

/** An outbox goes on sending for as long as the page lives, so each user has only one. */
export function linkOf(user: string): Link {
  const link = links.get(user) ?? new Link(user);
  links.set(user, link);
  return link;
}
