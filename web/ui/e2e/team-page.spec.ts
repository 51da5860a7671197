import { createHash, X509Certificate } from "node:crypto";
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { connect as connectTls } from "node:tls";
import { chromium, type Page } from "@playwright/test";
import { test as base, expect, expectAccessible } from "./harness";
import { startServer } from "./server";
import { button, gpx, HALF, lanes, MORNING, openSection, searchWithSortie } from "./sorties";

const HOST = "battuta.test";

const test = base.extend({
  server: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
    async ({}, use) => {
      const server = await startServer(["--local-ca", "--host-name", HOST]);
      await use(server);
      await server.stop();
    },
    { scope: "worker", timeout: 120_000 },
  ],
});

/** A relay that can be cut, which the service worker feels too. */
async function wifiTo(port: number) {
  const sockets: Socket[] = [];
  let up = true;
  const relay = createServer((phone) => {
    if (!up) return void phone.destroy();
    const post = connect(port, "127.0.0.1");
    for (const socket of [phone, post]) sockets.push(socket.on("error", () => socket.destroy()));
    phone.pipe(post).pipe(phone);
  }).listen(0, "127.0.0.1");
  await once(relay.unref(), "listening");
  function set(on: boolean) {
    up = on;
    for (const socket of sockets.splice(0)) socket.destroy();
  }
  return { port: (relay.address() as AddressInfo).port, set };
}

async function keyDigest(serverUrl: string): Promise<string> {
  const ca = new X509Certificate(Buffer.from(await (await fetch(`${serverUrl}/ca.crt`)).arrayBuffer())).toString();
  const socket = connectTls({ host: "127.0.0.1", port: Number(new URL(serverUrl).port), servername: HOST, ca });
  await once(socket, "secureConnect");
  const key = socket.getPeerX509Certificate()?.publicKey.export({ type: "spki", format: "der" }) ?? "";
  socket.destroy();
  return createHash("sha256").update(key).digest("base64");
}

function loseFirstReply(phone: Page): Promise<void> {
  return phone.evaluate(() => {
    const real = window.fetch;
    window.fetch = async (url, options) => {
      const reply = await real(url, options);
      if (!String(url).endsWith("/reports") || document.body.dataset.lost) return reply;
      document.body.dataset.lost = "yes";
      throw new TypeError("The reply was lost");
    };
  });
}

const centreIsPainted = (canvas: HTMLCanvasElement) =>
  canvas.getContext("2d")?.getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data[3];

for (const scheme of ["https", "http"]) {
  test(`over ${scheme}, a find reported with no signal reaches the post once`, async ({
    api,
    server,
    page,
    signIn,
    launchOptions,
  }, info) => {
    const search = await searchWithSortie(api);
    const [link] = await api.get<{ url: string }[]>(`${search}/missions/Z1/team-links`);
    const wifi = await wifiTo(Number(new URL(server.url).port));
    const args = [
      `--host-resolver-rules=MAP ${HOST} 127.0.0.1`,
      "--no-proxy-server",
      `--ignore-certificate-errors-spki-list=${await keyDigest(server.url)}`,
    ];
    const browser = await chromium.launch({ ...launchOptions, args });
    const geolocation = { latitude: 46.2006, longitude: 11.101, accuracy: 8 };
    const context = await browser.newContext({
      viewport: { width: 390, height: 800 },
      hasTouch: true,
      geolocation,
      permissions: ["geolocation"],
    });
    const phone = await context.newPage();
    await phone.goto(`${scheme}://${HOST}:${wifi.port}/team.html${new URL(link?.url ?? "").hash}`);
    await expect(phone.getByRole("heading", { name: "Z1 · SAR1" })).toBeVisible();

    if (scheme === "https") {
      await phone
        .getByLabel("Invia una traccia")
        .setInputFiles({ name: "a.gpx", mimeType: "text/xml", buffer: Buffer.from(gpx(lanes(HALF), MORNING)) });
      await expect(phone.getByText("Consegnato", { exact: true })).toBeVisible();
      await expect(phone.getByText("Pronta anche senza segnale")).toBeVisible();
      await phone.reload();
      await expect(phone.getByText(/^[45]\d\s% · lacune/)).toBeVisible();
      await button(phone, "Invia la mia posizione").click();
      await expect(button(phone, "Ferma l'invio")).toBeVisible();
      await context.setGeolocation({ ...geolocation, latitude: 46.2007 });
      await expect.poll(async () => JSON.stringify(await api.get(`${search}/live`))).toContain("46.2007");
      wifi.set(false);
      await phone.reload();
      await expect(phone.getByText("Nessun collegamento con il PCA")).toBeVisible();
      await expect.poll(() => phone.locator(".ol-layer canvas").first().evaluate(centreIsPainted)).toBe(255);
    } else {
      await expect(phone.getByText("Senza HTTPS")).toBeVisible();
      await phone
        .getByLabel("Invia una traccia")
        .setInputFiles({ name: "a.gpx", mimeType: "text/xml", buffer: Buffer.from("nothing") });
      await expect(phone.getByText("Invio rifiutato")).toBeVisible();
      wifi.set(false);
    }

    await button(phone, "Segnala un ritrovamento").click();
    if (scheme === "http") await phone.locator(".team-map-canvas").click();
    await expect(phone.getByText(/^46\.20\d+, 11\.10/)).toBeVisible();
    await phone.getByLabel("Che cosa avete trovato").fill("Zaino rosso");
    const buffer = await phone.screenshot({ path: info.outputPath(`team-${scheme}-form.png`) });
    await phone.getByLabel("Aggiungi una foto").setInputFiles({ name: "zaino.png", mimeType: "image/png", buffer });
    await button(phone, "Invia").click();
    await expect(phone.getByText("1 da inviare")).toBeVisible();
    if (scheme === "https") await phone.reload();
    await expect(phone.getByText("Non ancora consegnato")).toBeVisible();
    await phone.screenshot({ path: info.outputPath(`team-${scheme}-offline.png`), fullPage: true });
    if (scheme === "https") await expectAccessible(phone);

    await loseFirstReply(phone);
    wifi.set(true);
    await expect(phone.getByText("Consegnato", { exact: true })).toBeVisible({ timeout: 25_000 });
    await expect(phone.locator("body")).toHaveAttribute("data-lost", "yes");
    await browser.close();
    expect(await api.get(`${search}/team-reports`)).toMatchObject([
      { text: "Zaino rosso", screen_copy: expect.any(String) },
    ]);
    expect(await api.get(`${search}/live`)).toMatchObject({ alarms: [{ kind: "find", team: "SAR1" }] });
    if (scheme === "http") return;

    await signIn(page, "operator");
    await openSection(page, search, /Squadre/);
    await expect(page.getByAltText("Foto della squadra")).toBeVisible();
    await page.screenshot({ path: info.outputPath("team-post.png") });
    await button(page, "Crea UPN").click();
    await expect(page.getByRole("article").getByText(/^UPN/)).toBeVisible();
  });
}
