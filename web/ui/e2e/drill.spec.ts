import { execFileSync } from "node:child_process";
import type { Page } from "@playwright/test";
import { type Answer, evaluate, type Method, type Observations, type Question } from "../src/hospital/triage/evaluate";
import { expect, test } from "./harness";

const tablet = { viewport: { width: 820, height: 1180 } };

async function scan(page: Page, number: string): Promise<void> {
  await expect(page.getByLabel("Numero del kit")).toBeFocused();
  await page.keyboard.type(`${number}\n`);
}

async function tap(page: Page, ...names: (string | RegExp)[]): Promise<void> {
  for (const name of names) await page.getByRole("button", { name, exact: true }).click();
}

test("a drill of 100 patients on two tablets adds up alike everywhere", async ({ api, signIn, newScreen }) => {
  test.slow();
  const [a, b] = [await newScreen(tablet), await newScreen(tablet)];
  const members = [(await signIn(a, "nurse")).username, (await signIn(b, "doctor")).username];
  const site = "/hospital/sites/PROVA";
  await api.send("PUT", site, { name: "Ospedale di Valfinta", members });
  const { id } = await api.post<{ id: number }>(`${site}/events`, { drill: true, form: { expected: 100 } });
  const event = `${site}/events/${id}`;
  const early = Object.entries({ RED: 6, YELLOW: 14, GREEN: 32, WHITE: 43 }).flatMap(([c, n]) => Array(n).fill(c));
  for (const [i, colour] of early.entries()) {
    await api.post(`${event}/triages`, { id: `drill-patient-${i}`, number: `${i + 1}`, colour });
  }
  for (const page of [a, b]) {
    await Promise.all([page.waitForResponse(`**${event}/patients`), page.goto("/#/hospital/triage")]);
  }
  await b.context().setOffline(true);

  await test.step("the longest path of START takes 8 taps, and a photo follows", async () => {
    await scan(a, "096");
    await expect(a.getByText("Soglie non confermate")).toBeVisible();
    const taps = await a.evaluateHandle(() => {
      const seen: Event[] = [];
      addEventListener("pointerdown", (tap) => seen.push(tap));
      return seen;
    });
    await tap(a, "No", "Sì", "3", "0");
    await tap(a, "OK", "Sì", "Sì");
    await tap(a, "Conferma Giallo");
    await expect(a.getByText("Consegnato", { exact: true })).toBeVisible();
    expect(await taps.evaluate((seen) => seen.length)).toBe(8);
    const photo = { name: "prova.png", mimeType: "image/png", buffer: await a.screenshot() };
    await a.locator("input[type=file]").setInputFiles(photo);
    await expect(a.getByText("96 · Foto")).toBeVisible();
    await scan(a, "097");
    await tap(a, "No", "Indietro", "Sì");
    await a.getByLabel("non MAF").check();
    await tap(a, "Bianco");
    await expect(a.locator(".tone-success", { hasText: "97 · Bianco" })).toBeVisible();
  });

  await test.step("the other tablet works with no link, and gives 97 again", async () => {
    await scan(b, "98");
    await tap(b, "Sì", "Conferma Verde");
    await scan(b, "99");
    await tap(b, "No", "No", "No", "Conferma Nessun segno vitale");
    await scan(b, "97");
    await tap(b, "No", "Sì", "3", "1", "OK", "Conferma Rosso");
    await scan(b, "098");
    await tap(b, /Lo stesso paziente/, "No", "No", "Sì", "Conferma Rosso");
    await expect(b.getByText("Non ancora consegnato")).toHaveCount(4);
  });

  const reconnectedAt = Date.now();
  await test.step("the link returns and loses one reply", async () => {
    await b.route(/\/triages\?/, (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await b.context().setOffline(false);
    await expect(b.getByText("Non ancora consegnato")).toHaveCount(0, { timeout: 30_000 });
    for (const page of [a, b]) await expect(page.getByText("Numeri usati due volte: 97")).toBeVisible();
  });

  const byColour = { RED: 8, YELLOW: 15, GREEN: 32, WHITE: 44, NSV: 1 };
  const totals = { patients: 100, not_maf: 1, by_colour: byColour, deaths: 0, dead_on_arrival: 0, clashes: 2 };
  const map = await api.get<{ totals: object; patients: { triaged_at: string }[] }>(`${event}/patients`);
  expect(map.totals).toEqual(totals);
  expect(Math.max(...map.patients.map(({ triaged_at }) => Date.parse(triaged_at)))).toBeLessThan(reconnectedAt);
  expect((await api.get<{ totals: object }>(`${event}/bulletin`)).totals).toEqual(totals);

  const paper = async (path: string) =>
    (await a.request.get(`/api/v1${path}`, { headers: { "Accept-Language": "it" } })).body();
  const report = execFileSync("pdftotext", ["-layout", "-", "-"], { input: await paper(`${event}/report.pdf`) });
  const named = { Pazienti: 100, Rosso: 8, Giallo: 15, Verde: 32, Bianco: 44 };
  for (const [name, count] of Object.entries(named)) expect(`${report}`).toMatch(new RegExp(`${name}:? +${count}\\b`));
  expect(`${report}`).toContain("ESERCITAZIONE");

  await b.goto("/#/hospital/patients");
  for (const [total, count] of Object.entries({ patients: 100, not_maf: 1, ...byColour })) {
    await expect(b.locator(`[data-total="${total}"]`)).toHaveText(`${count}`);
  }
});

function answersTo({ kind, options = [], findings = [] }: Question): Answer[] {
  if (kind === "yes_no") return [true, false];
  if (kind === "choice") return options.map(({ key }) => key);
  return findings.flatMap(({ above, below }) => [-1, 0, 1].map((step) => (above ?? below ?? 0) + step));
}

test("the tablet and the server evaluate every answer of every method alike", async ({ api }) => {
  const site = "/hospital/sites/METODI";
  await api.send("PUT", site, { name: "Ospedale dei Metodi" });
  const { id } = await api.post<{ id: number }>(`${site}/events`, { drill: true, form: {} });
  const { methods } = await api.get<{ methods: Method[] }>(`${site}/events/${id}/plan`);
  expect(methods).toHaveLength(4);
  for (const method of methods) {
    // A step is explored again only if the colour found so far differs.
    const explored = new Set<string>();
    const explore = async (observations: Observations): Promise<void> => {
      const { colour, next } = evaluate(method, observations);
      const server = await api.post<{ colour?: string; next?: string }>("/hospital/triage?site=METODI", {
        method: method.key,
        observations,
      });
      expect([colour, next?.questions[0]?.key], JSON.stringify(observations)).toEqual([server.colour, server.next]);
      const soFar = evaluate(
        { ...method, steps: method.steps.slice(0, next && method.steps.indexOf(next)) },
        observations,
      );
      const state = `${server.next} ${soFar.colour}`;
      if (!next || explored.has(state)) return;
      explored.add(state);
      for (const question of next.questions) {
        for (const answer of answersTo(question)) await explore({ ...observations, [question.key]: answer });
      }
    };
    await explore({});
  }
});
