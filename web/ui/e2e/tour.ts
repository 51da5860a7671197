import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import type { BrowserContext, Page } from "@playwright/test";
import { test as base, expect } from "./harness";

export { expect };

export const language = process.env.TOUR_LANGUAGE === "en" ? "en" : "it";
const pictures = process.env.TOUR_PICTURES;

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true };

const WCAG_TAGS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"];
// The themes differ in colour alone, so the second needs only the rules that look at it.
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

/** A label in the language of the tour. */
export function t(english: string, italian: string): string {
  return language === "en" ? english : italian;
}

async function prepare(context: BrowserContext, faults: string[]): Promise<void> {
  await context.addInitScript((code) => {
    if (location.protocol.startsWith("http")) localStorage.setItem("battuta.language", JSON.stringify(code));
  }, language);
  context.on("console", (message) => {
    if (message.type() === "error") faults.push(`logged: ${message.text()} ${message.location().url}`);
  });
}

/** The harness on the demo, in the tour's language, where even a refused request is a fault. */
export const test = base.extend({
  demo: [true, { scope: "worker", option: true }],
  page: async ({ page, faults }, use) => {
    await prepare(page.context(), faults);
    await use(page);
  },
  newScreen: ({ newScreen, faults }, use) =>
    use(async (options) => {
      const page = await newScreen(options);
      await prepare(page.context(), faults);
      return page;
    }),
});

async function violations(page: Page, only?: string[]): Promise<string[]> {
  // Legacy mode spares a blank page for each run; the other mode is for frames, and there are none.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const results = await (only ? axe.withRules(only) : axe).analyze();
  return results.violations
    .filter(
      ({ impact, tags }) =>
        impact === "serious" || impact === "critical" || WCAG_TAGS.some((tag) => tags.includes(tag)),
    )
    .flatMap((rule) => rule.nodes.map((node) => `${rule.id}: ${node.html} ${node.failureSummary}`));
}

/** What is wider than its room: the page, its main part, or an open dialog. */
function scrollingSideways(page: Page): Promise<string[]> {
  return page
    .locator("html, main, dialog[open], .dialog-body")
    .evaluateAll((all) =>
      all.filter((one) => one.scrollWidth > one.clientWidth + 1).map((one) => one.className || one.tagName),
    );
}

/**
 * Checks the page as it stands, in both themes; wait first for what it should show. A fault fails the test without
 * ending the tour. With TOUR_PICTURES it saves NAME-LANGUAGE-THEME.png in that folder.
 */
export async function stop(page: Page, name: string): Promise<void> {
  await expect(page.locator(".spin:visible")).toHaveCount(0);
  for (const theme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme: theme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", theme);
    expect.soft(await violations(page, theme === "dark" ? COLOUR_RULES : undefined), `${name}, ${theme}`).toEqual([]);
    if (pictures) await page.screenshot({ path: join(pictures, `${name}-${language}-${theme}.png`) });
  }
  expect.soft(await scrollingSideways(page), `${name} scrolls sideways`).toEqual([]);
}
