import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmod, mkdtemp, rm } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const binary = fileURLToPath(new URL("../../../bin/battuta", import.meta.url));

export interface Server {
  url: string;
  adminToken: string;
  dataDir: string;
  /** All that it has printed so far. */
  log(): string;
  stop(): Promise<void>;
}

async function freePort(): Promise<number> {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), "close");
  return port;
}

/** Starts the built binary on a free loopback port, with a database of its own. */
export async function startServer(flags: string[] = []): Promise<Server> {
  const root = await mkdtemp(join(tmpdir(), "battuta-e2e-"));
  // Under root the cluster runs as postgres, which must be able to reach its folder.
  await chmod(root, 0o755);
  const dataDir = join(root, "data");
  const address = `127.0.0.1:${await freePort()}`;
  const adminToken = randomBytes(24).toString("hex");
  const child = spawn(binary, ["serve", "--data", dataDir, "--listen", address, ...flags], {
    env: { ...process.env, BATTUTA_ADMIN_TOKEN: adminToken, BATTUTA_DATABASE_URL: undefined },
  });
  let log = "";
  let running = true;
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (log += text));
  child.on("error", (error) => (log += `${error.message}; run "make build" first`));
  const closed = new Promise((resolve) => child.on("close", resolve)).then(() => (running = false));

  const url = `http://${address}`;
  const stop = async () => {
    child.kill("SIGTERM");
    await closed;
    await rm(root, { recursive: true, force: true });
  };
  for (const deadline = Date.now() + 100_000; running && Date.now() < deadline; await pause(200)) {
    const reply = await fetch(`${url}/healthz`).catch(() => undefined);
    if (reply?.ok) return { url, adminToken, dataDir, log: () => log, stop };
  }
  await stop();
  throw new Error(`The server did not start:\n${log}`);
}
