// Opens a search in a browser with an empty cache, and prints the milliseconds until it is all drawn.
// Usage: node open.mjs CHROMIUM SERVER USERNAME PASSWORD SEARCH FIRST_MISSION [SCREENSHOT]
import { chromium } from "@playwright/test";

const [executablePath, server, username, password, search, firstMission, screenshot] = process.argv.slice(2);
const QUIET_MS = 1000;

/** Runs in the page: notes when the map last came to rest, once that frame is on the screen. */
function noteWhenDrawn() {
  const note = () => {
    if (!document.querySelector('.map-canvas[aria-busy="false"]')) return;
    requestAnimationFrame(() => setTimeout(() => performance.mark("drawn")));
  };
  new MutationObserver(note).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
}

/** @param {number} quietMs How long nothing more must have happened. */
function restedAt(quietMs) {
  const drawn = performance.getEntriesByName("drawn").at(-1)?.startTime ?? Number.POSITIVE_INFINITY;
  const tiles = performance.getEntriesByType("resource").filter(({ name }) => name.includes(".mvt"));
  const whole = tiles.length > 0 && tiles.every((tile) => tile.startTime + tile.duration <= drawn);
  return (
    whole && document.querySelector('.map-canvas[aria-busy="false"]') && performance.now() > drawn + quietMs && drawn
  );
}

const browser = await chromium.launch({ executablePath });
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "it-IT" });
  const headers = { "X-Requested-With": "battuta" };
  await page.request.post(`${server}/api/v1/session`, {
    data: { username, password },
    headers,
    failOnStatusCode: true,
  });
  /** @type {string[]} */
  const failures = [];
  page.on("console", (message) => message.type() === "error" && failures.push(message.text()));
  await page.addInitScript(noteWhenDrawn);
  await page.waitForTimeout(QUIET_MS); // The browser itself is still starting.
  await page.goto(`${server}/#${search}`);
  const drawnAt = await (await page.waitForFunction(restedAt, QUIET_MS, { polling: 250 })).jsonValue();
  await page.locator(".search-panel").getByText(firstMission, { exact: true }).waitFor({ timeout: QUIET_MS });
  if (failures.length > 0) throw new Error(failures.join("\n"));
  if (screenshot) await page.screenshot({ path: screenshot });
  console.log(Math.round(Number(drawnAt)));
} finally {
  await browser.close();
}
