import { expect, test } from "./harness";
import { corners, MapMouse, newSearch, polygon } from "./map";
import { addTrack, gpx, lanes, MORNING, searchWithSortie, WHOLE } from "./sorties";

test("swept ground comes and goes with its track, and only its tiles are fetched again", async ({
  page,
  api,
  signIn,
}) => {
  const search = await searchWithSortie(api);
  await signIn(page, "operator");
  const fetched: string[] = [];
  page.on("request", (request) => request.url().includes(".mvt") && fetched.push(request.url()));
  const mouse = new MapMouse(page);
  await mouse.open(search);
  await expect.poll(() => fetched.length).toBeGreaterThan(0);
  await expect(page.locator(".map-canvas")).toHaveAttribute("aria-busy", "false");
  const [x, y] = await mouse.pixel([20, 30]);
  const zone = async () => (await page.screenshot({ clip: { x, y, width: 4, height: 4 } })).toString("base64");
  const unswept = await zone();
  const inView = fetched.splice(0).length;

  await api.post(`${search}/teams`, {
    type: "SAR",
    ente_sar: "VVF",
    members: [{ name: "Prova Tre", leader: true }, { name: "Prova Quattro" }],
  });
  await page.getByRole("tab", { name: /Squadre/ }).click();
  await expect(page.getByText("SAR2", { exact: true })).toBeVisible();
  expect(fetched).toEqual([]);

  await addTrack(api, search, "Z1_SAR1_GPS1.gpx", gpx(lanes(WHOLE), MORNING));
  await expect.poll(zone).not.toBe(unswept);
  expect(fetched.length).toBeLessThan(inView);

  await api.post(`${search}/tracks/1/withdraw`);
  await expect.poll(zone).toBe(unswept);
});

test("a long list of missions grows as it is scrolled", async ({ page, api, signIn }) => {
  const search = await newSearch(api);
  for (let zone = 0; zone < 35; zone++) {
    await api.post(`${search}/missions`, { geometry: polygon(corners(zone * 25, 0, zone * 25 + 20, 100)) });
  }
  await signIn(page, "operator");
  await new MapMouse(page).open(search);
  const rows = page.locator(".item-row:visible");
  await expect(rows).toHaveCount(30);
  await rows.last().scrollIntoViewIfNeeded();
  await expect(rows).toHaveCount(35);
});
