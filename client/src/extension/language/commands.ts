import { commands, workspace } from 'vscode';
import type { Commands } from '../common/commands';
import { currentEditor, openQuery } from '../common/documents';
import { showBriefly, showInformation } from '../common/messages';
import type { LanguageServer } from './server';

export function languageCommands(server: LanguageServer, extensionId: string): Commands {
  return {
    'cypher.newFile': () => openQuery(''),
    'cypher.upgradeFile': () => upgradeFile(server),
    'cypher.restartLanguageServer': () => server.restart(),
    'cypher.openWalkthrough': () =>
      commands.executeCommand('workbench.action.openWalkthrough', `${extensionId}#gettingStarted`),
  };
}

async function upgradeFile(server: LanguageServer): Promise<void> {
  const document = currentEditor()?.document;
  if (!document) throw new Error('Open the file to upgrade first.');
  const { version } = document;
  const edit = await server.fixAll(document);
  if (document.version !== version) throw new Error('The file changed meanwhile, so it was not upgraded. Try again.');
  if (!edit?.size) {
    void showInformation('Nothing in this file can be upgraded without changing its meaning.');
    return;
  }
  if (!(await workspace.applyEdit(edit))) throw new Error('The file could not be edited. Is it read-only?');
  showBriefly('Applied every fix that keeps the meaning.');
}
