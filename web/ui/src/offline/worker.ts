// The service worker. Its scope is one page, whose files it keeps. It never touches the API.

/** Written in by offline-files.ts. */
declare const PAGE_FILES: Record<string, string[]>;

// TypeScript cannot load the types of workers beside those of pages.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(reply: Promise<Response>): void;
}
const worker = self as unknown as {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const WEAK_SIGNAL_MS = 3000;
const page = worker.registration.scope;
const files = (PAGE_FILES[page.slice(page.lastIndexOf("/") + 1) || "index.html"] ?? []).map(
  (file) => new URL(file, page).href,
);
// Each build has a cache of its own, so an upgrade cut short leaves the old one whole.
const cacheName = `${page} ${files.join(" ")}`;

async function install(): Promise<void> {
  await (await caches.open(cacheName)).addAll([page, ...files]);
  await worker.skipWaiting();
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(`${page} `) && name !== cacheName);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

const kept = (url: string) => caches.match(url, { cacheName, ignoreVary: true });

async function openPage(request: Request): Promise<Response> {
  const fresh = await fetch(page, { signal: AbortSignal.timeout(WEAK_SIGNAL_MS) }).catch(() => undefined);
  return fresh?.ok && !fresh.redirected ? fresh : ((await kept(page)) ?? fetch(request));
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  // The scope of the main page covers every other address, downloads included.
  if (request.mode === "navigate" && request.url.split(/[?#]/)[0] === page) event.respondWith(openPage(request));
  else if (files.includes(request.url)) event.respondWith(kept(request.url).then((file) => file ?? fetch(request)));
});
