import axe from 'axe-core';
import type { FrameLocator } from 'playwright-core';

/** Pith's panel, in the sidebar or in an editor. */
export class Panel {
  constructor(
    readonly frame: FrameLocator,
    private readonly readClipboard: () => Promise<string>,
  ) {}

  get task() {
    return this.frame.locator('textarea');
  }

  get copyButton() {
    return this.frame.locator('.copy button');
  }

  get budget() {
    return this.frame.getByRole('slider', { name: 'Budget' });
  }

  get model() {
    return this.frame.getByRole('combobox', { name: 'Model' });
  }

  checkbox(path: string) {
    return this.frame.getByRole('checkbox', { name: path, exact: true });
  }

  async ask(task: string): Promise<void> {
    await this.task.fill(task);
    await this.settled();
  }

  async chooseModel(name: RegExp): Promise<void> {
    await this.expand('Options');
    await this.model.click();
    await this.frame.getByRole('option', { name }).first().click();
    await this.settled();
  }

  async toggle(path: string): Promise<void> {
    await this.checkbox(path).click();
    await this.settled();
  }

  async press(button: string | RegExp): Promise<void> {
    await this.frame.getByRole('button', { name: button }).first().click();
    await this.settled();
  }

  async choose(label: string, value: string): Promise<void> {
    await this.frame.getByRole('combobox', { name: label }).selectOption(value);
    await this.settled();
  }

  /** What axe-core finds serious or critical. */
  async accessibilityFaults(): Promise<string[]> {
    const page = await (await this.frame.locator('main').elementHandle())!.ownerFrame();
    await page!.evaluate(axe.source);
    const { violations } = await page!.evaluate<axe.AxeResults>('axe.run(document.body)');
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map(({ target, failureSummary }) => `${id} ${target}: ${failureSummary}`),
      );
  }

  async expand(section: string): Promise<void> {
    const button = this.frame.getByRole('button', { name: new RegExp(`^${section}`) });
    if ((await button.getAttribute('aria-expanded')) === 'false') await button.click();
  }

  async setBudget(end: 'least' | 'most'): Promise<void> {
    await this.expand('Options');
    await this.budget.press(end === 'least' ? 'Home' : 'End');
    await this.settled();
  }

  /** The first line of its tooltip is its path. */
  treeItem(path: string) {
    return this.frame.locator(`[role="treeitem"][title^="${path}\\a "]`);
  }

  async tickInTree(path: string): Promise<void> {
    await this.treeItem(path).locator('.tick').click();
    await this.settled();
  }

  async copy(): Promise<string> {
    await this.frame.locator('.copy').click();
    await this.frame.getByText('Copied', { exact: true }).waitFor();
    return this.readClipboard();
  }

  text(): Promise<string> {
    return this.frame.locator('main').innerText();
  }

  paths(): Promise<string[]> {
    return this.frame
      .locator('.file > vscode-checkbox')
      .evaluateAll((boxes) => boxes.map((box) => box.ariaLabel ?? ''));
  }

  chips(): Promise<string[]> {
    return this.frame.locator('.chip .name').allInnerTexts();
  }

  async shownTokens(): Promise<number> {
    return Number((await this.frame.locator('.total strong').innerText()).replace(/\D/g, ''));
  }

  settled(): Promise<void> {
    return this.frame.locator('main[aria-busy="false"]').waitFor();
  }
}
