import type { Page } from "@playwright/test";
import type { Api } from "./harness";
import { expect, stop, t } from "./tour";

/** A label in English and Italian, or one that is the same in both. */
type Label = string | [english: string, italian: string];

const said = (label: Label) => (typeof label === "string" ? label : t(...label));

export const SAVE: Label = ["Save", "Salva"];

/** One user's way through a module, with a stop of the tour at each screen. */
export class Visit {
  constructor(
    readonly page: Page,
    private readonly prefix: string,
  ) {}

  /** The open dialog if there is one, since the page under it may use the same words. */
  private async front() {
    const dialog = this.page.getByRole("dialog");
    return (await dialog.count()) > 0 ? dialog : this.page;
  }

  async press(label: Label): Promise<void> {
    await (await this.front())
      .getByRole("button", { name: said(label), exact: true })
      .first()
      .click();
  }

  /** Types into a field, or picks the option with that value. */
  async fill(label: Label, value: string): Promise<void> {
    const field = (await this.front()).getByLabel(said(label)).filter({ visible: true }).first();
    const select = await field.evaluate((element) => element.tagName === "SELECT");
    await (select ? field.selectOption(value) : field.fill(value));
  }

  async sees(text: Label): Promise<void> {
    await expect(this.page.getByText(said(text)).filter({ visible: true }).first()).toBeVisible();
  }

  async stop(name: string, showing: Label): Promise<void> {
    await this.sees(showing);
    await stop(this.page, `${this.prefix}-${name}`);
  }

  async open(route: string, name: string, showing: Label): Promise<void> {
    await this.page.goto(`/#/${route}`);
    await this.stop(name, showing);
  }

  /** Opens a dialog, fills it in and stops there. Then it submits it, or with no `submit` closes it. */
  async dialog(name: string, opener: Label, fields: [Label, string][] = [], submit?: Label): Promise<void> {
    await this.press(opener);
    await expect(this.page.getByRole("dialog")).toBeVisible();
    for (const [label, value] of fields) await this.fill(label, value);
    await stop(this.page, `${this.prefix}-${name}`);
    await this.press(submit ?? ["Close", "Chiudi"]);
    await expect(this.page.getByRole("dialog")).toHaveCount(0);
  }
}

/** Adds a member to one of the control rooms or hospitals that `list` names. */
export async function admit(api: Api, list: string, wanted: string, username: string): Promise<void> {
  const all = await api.get<{ code: string; members?: string[] }[]>(list);
  const { code, members = [], ...settings } = all.find(({ code }) => code === wanted) ?? { code: wanted };
  await api.send("PUT", `${list}/${code}`, { ...settings, members: [...members, username] });
}
