import type { ReadonlySignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { session } from "../account/session";
import { keepPage } from "./keepPage";
import { remember } from "./memory";

const RENEW_MS = 60_000;

let kept: ReadonlySignal<boolean> | undefined;

/** Lets a screen of the signed-in interface be reloaded with no link, and tells whether it can be. */
export function useKeptPage(): boolean {
  kept ??= keepPage();
  useEffect(() => {
    const renew = () => remember("session", session.peek());
    renew();
    const timer = setInterval(renew, RENEW_MS);
    return () => clearInterval(timer);
  }, [session.value]);
  return kept.value;
}
