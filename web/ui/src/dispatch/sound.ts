import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";

const RING_EVERY_MS = 4000;
const RING_S = 0.6;
/** Where sound is allowed, it still takes a moment to start. */
const STARTING_MS = 700;

const blocked = signal(false);
let audio: AudioContext | undefined;

/** A browser keeps a page silent until it has been touched, so every touch asks again. */
function speaker(): AudioContext {
  if (audio) return audio;
  const context = new AudioContext();
  const check = () => {
    blocked.value = context.state !== "running";
  };
  context.addEventListener("statechange", check);
  setTimeout(check, STARTING_MS);
  for (const type of ["click", "keydown"]) addEventListener(type, () => context.resume().catch(check));
  audio = context;
  return context;
}

function ring(): void {
  const context = speaker();
  if (navigator.userActivation?.hasBeenActive !== false) navigator.vibrate?.([400, 150, 400]);
  if (context.state !== "running") return;
  const tone = new OscillatorNode(context, { type: "square", frequency: 740 });
  tone.connect(context.destination);
  tone.start();
  tone.stop(context.currentTime + RING_S);
}

/** Whether the browser would keep a ring silent. */
export function useSoundBlocked(): boolean {
  useEffect(() => void speaker(), []);
  return blocked.value;
}

/** Rings and vibrates while `on`. */
export function useRinging(on: boolean): void {
  useEffect(() => {
    if (!on) return;
    ring();
    const timer = setInterval(ring, RING_EVERY_MS);
    return () => clearInterval(timer);
  }, [on]);
}
