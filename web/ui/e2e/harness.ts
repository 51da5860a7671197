import { randomBytes } from "node:crypto";
import AxeBuilder from "@axe-core/playwright";
import { type BrowserContext, type BrowserContextOptions, test as base, expect, type Page } from "@playwright/test";
import { type Server, startServer } from "./server";

export { expect };

/** The API as an administrator. Paths start after /api/v1; a refusal throws. */
export class Api {
  constructor(readonly server: Server) {}

  async send<T>(method: string, path: string, body?: unknown): Promise<T> {
    const form = body instanceof FormData;
    const reply = await fetch(`${this.server.url}/api/v1${path}`, {
      method,
      headers: {
        Authorization: `Bearer ${this.server.adminToken}`,
        ...(form ? {} : { "Content-Type": "application/json" }),
      },
      body: form ? body : JSON.stringify(body),
    });
    const text = await reply.text();
    if (!reply.ok) throw new Error(`${method} ${path}: ${reply.status} ${text}`);
    return (text ? JSON.parse(text) : undefined) as T;
  }

  get<T>(path: string): Promise<T> {
    return this.send("GET", path);
  }

  post<T>(path: string, body: unknown = {}): Promise<T> {
    return this.send("POST", path, body);
  }
}

/** Collects what no page may do: log an error, throw, or reach beyond the test server. */
async function watch(context: BrowserContext, server: Server, faults: string[]): Promise<void> {
  // Chromium logs every refusal and dropped link, which tests provoke on purpose; 5xx is never expected.
  const provoked = /^Failed to load resource: (the server responded with a status of 4|net::ERR_)/;
  context.on("console", (message) => {
    if (message.type() === "error" && !provoked.test(message.text())) faults.push(`console: ${message.text()}`);
  });
  context.on("weberror", (error) => faults.push(`uncaught: ${error.error().stack}`));
  await context.route(
    (url) => url.protocol.startsWith("http") && url.origin !== server.url,
    (route) => {
      faults.push(`outside request: ${route.request().url()}`);
      return route.abort();
    },
  );
}

interface Fixtures {
  faults: string[];
  api: Api;
  /** Makes a new user with that role and signs the page's browser in. */
  signIn(page: Page, role?: string, username?: string): Promise<{ username: string; password: string }>;
  /** Another browser with its own cookies, watched like the first. */
  newScreen(options?: BrowserContextOptions): Promise<Page>;
}

export const test = base.extend<Fixtures, { demo: boolean; server: Server }>({
  demo: [false, { scope: "worker", option: true }],
  server: [
    async ({ demo }, use) => {
      const server = await startServer(demo ? ["--demo"] : []);
      await use(server);
      await server.stop();
    },
    { scope: "worker", timeout: 120_000 },
  ],
  baseURL: ({ server }, use) => use(server.url),
  api: ({ server }, use) => use(new Api(server)),
  faults: [
    async ({ context, server }, use) => {
      const faults: string[] = [];
      await watch(context, server, faults);
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  signIn: ({ api, server }, use) =>
    use(async (page, role = "administrator", username = `prova-${randomBytes(4).toString("hex")}`) => {
      const account = { username, password: randomBytes(12).toString("hex") };
      await api.post("/users", { ...account, name: "Prova Uno", roles: [role] });
      const reply = await page.request.post(`${server.url}/api/v1/session`, {
        data: account,
        headers: { "X-Requested-With": "battuta" },
      });
      await expect(reply).toBeOK();
      return account;
    }),
  newScreen: async ({ browser, server, faults }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async (options) => {
      const context = await browser.newContext({ baseURL: server.url, ...options });
      contexts.push(context);
      await watch(context, server, faults);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});

/** Fails on any WCAG 2.1 A or AA violation that axe finds on the page as it stands. */
export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page })
    .withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"])
    .analyze();
  expect(violations.flatMap((rule) => rule.nodes.map((node) => `${rule.id}: ${node.html}`))).toEqual([]);
}
