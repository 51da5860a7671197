import { type ReadonlySignal, signal } from "@preact/signals";

/** Has the browser keep this page's files, and tells when it has. It never does without trusted HTTPS. */
export function keepPage(): ReadonlySignal<boolean> {
  const kept = signal(false);
  if (!("serviceWorker" in navigator)) return kept;
  const { serviceWorker } = navigator;
  const register = () =>
    serviceWorker
      .register("sw.js", { scope: location.pathname })
      .then((registration) => registration.update())
      .catch(() => undefined); // With no signal, the worker that is there stays.
  void register();
  addEventListener("online", register);
  // The main page's worker may be ready first, but it does not keep this one.
  const check = async () => {
    const registration = await serviceWorker.getRegistration();
    kept.value = Boolean(registration?.active) && registration?.scope === location.origin + location.pathname;
  };
  void serviceWorker.ready.then(check);
  serviceWorker.addEventListener("controllerchange", check);
  void navigator.storage?.persist?.();
  return kept;
}
