import { href, navigate } from "../../lib/router";
import { chosenEvent, events } from "../store";
import { type Prefill, prefill } from "../triage/prefill";
import { IncomingPage } from "./Incoming";

function startTriage(start: Prefill): void {
  prefill.value = start;
  chosenEvent.value = 0;
  navigate(href("hospital", "triage"));
}

/** The screen of incoming ambulances. A triage needs an open event. */
export function Arrivals() {
  const open = events.value?.some(({ ended_at }) => !ended_at);
  return <IncomingPage onTriage={open ? startTriage : undefined} />;
}
