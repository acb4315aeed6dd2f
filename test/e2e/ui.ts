import type { Workbench } from '../support/vscode';

/** The parts of the workbench that show this extension, and what a user does with them. */
export class Ui {
  constructor(readonly code: Workbench) {}

  get page() {
    return this.code.page;
  }

  get dialog() {
    return this.page.locator('.monaco-dialog-box');
  }

  status(text: string | RegExp) {
    return this.code.statusBar.locator('.statusbar-item').filter({ hasText: text });
  }

  toast(text: string | RegExp) {
    return this.page.locator('.notification-toast').filter({ hasText: text });
  }

  view(name: string) {
    return this.code.sidebar
      .locator('.pane')
      .filter({ has: this.page.locator(`.pane-header .title:text-is("${name}")`) });
  }

  row(view: string, text: string | RegExp) {
    return this.view(view).locator('.monaco-list-row').filter({ hasText: text }).first();
  }

  editorLine(text: string | RegExp) {
    return this.page.locator('.part.editor .view-line').filter({ hasText: text }).first();
  }

  result(text: string | RegExp) {
    return this.code.webview().getByText(text).first();
  }

  async showSidebar() {
    await this.page.locator('.activitybar').getByRole('tab', { name: 'Cypher' }).click();
    await this.view('Schema').waitFor();
  }

  async rowAction(view: string, text: string | RegExp, action: string) {
    await this.row(view, text).hover();
    await this.row(view, text).getByRole('button', { name: action }).click();
  }

  async answerDialog(text: string | RegExp, button: string) {
    await this.dialog.filter({ hasText: text }).getByRole('button', { name: button, exact: true }).click();
  }

  async answerToast(text: string | RegExp, button: string) {
    await this.toast(text).getByRole('button', { name: button, exact: true }).click();
  }

  async clearToasts() {
    await this.code.runCommand('Notifications: Clear All Notifications');
  }

  /** Puts the text in scratch.cypher, which the workspace must have, and presses the key of Run File. */
  async run(text: string) {
    await this.code.openFile('scratch.cypher');
    await this.code.setText(text);
    await this.editorLine(text.split('\n').at(-1)!.slice(-10)).waitFor();
    await this.page.keyboard.press('ControlOrMeta+Shift+Enter');
  }

  /** The palette's commands of this extension. */
  async offeredCommands() {
    await this.page.keyboard.press('F1');
    await this.code.quickInput.locator('input[type=text]').fill('>Cypher: ');
    const labels = this.code.quickInput.locator('.monaco-list-row .label-name');
    await labels.filter({ hasText: 'Cypher: Get Started' }).waitFor();
    const titles = await labels.allInnerTexts();
    await this.page.keyboard.press('Escape');
    return titles.join('\n');
  }
}
