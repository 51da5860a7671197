import type { Page } from "@playwright/test";
import type { Api } from "./harness";
import { expect, stop, t } from "./tour";

/** An operator's hands on a search, in the language of the tour. Each label is given in English, then Italian. */
export class Operator {
  constructor(readonly page: Page) {}

  /** The first of that name in the top dialog, or else on the page. */
  async press(english: string, italian = english): Promise<void> {
    const dialog = this.page.getByRole("dialog").last();
    const within = (await dialog.count()) > 0 ? dialog : this.page;
    await within
      .getByRole("button", { name: t(english, italian), exact: true })
      .first()
      .click();
  }

  fill(english: string, italian: string, text: string): Promise<void> {
    const label = new RegExp(`^${t(english, italian)}$`);
    return this.page.getByLabel(label).filter({ visible: true }).last().fill(text);
  }

  tab(english: string, italian: string): Promise<void> {
    return this.page
      .getByRole("tab", { name: new RegExp(`^${t(english, italian)}( ?\\d+)?$`) })
      .last()
      .click();
  }

  unfold(english: string, italian: string): Promise<void> {
    return this.page.locator("summary", { hasText: t(english, italian) }).click();
  }

  /** Opens a mission, a place, a track or a rescuer from its list. */
  pick(name: string): Promise<void> {
    return this.page
      .locator(".search-panel li > button:visible")
      .filter({ has: this.page.getByText(name, { exact: true }) })
      .click();
  }

  sees(english: string, italian = english): Promise<void> {
    return expect(this.page.getByText(t(english, italian)).filter({ visible: true }).first()).toBeVisible();
  }

  /** Stops at the dialog that a button opens. */
  async open(english: string, italian: string, name: string): Promise<void> {
    await this.press(english, italian);
    await expect(this.page.getByRole("dialog").last()).toBeVisible();
    await stop(this.page, name);
  }

  async submit(english: string, italian: string): Promise<void> {
    await this.press(english, italian);
    await expect(this.page.getByRole("dialog")).toHaveCount(0);
  }

  /** Stops at a dialog and leaves it unanswered. */
  async peek(english: string, italian: string, name: string): Promise<void> {
    await this.open(english, italian, name);
    await this.submit("Close", "Chiudi");
  }
}

/** The path of the demo's search. */
export async function demoSearch(api: Api): Promise<string> {
  const searches = await api.get<{ id: string; locality: string }[]>("/searches");
  return `/searches/${searches.find(({ locality }) => locality.includes("luogo inventato"))?.id}`;
}
