import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import neo4j from 'neo4j-driver';
import * as vscode from 'vscode';

export const command = <T>(id: string, ...args: unknown[]) => vscode.commands.executeCommand<T>(id, ...args);

export const configure = (key: string, value: unknown) =>
  vscode.workspace.getConfiguration('cypher').update(key, value, vscode.ConfigurationTarget.Global);

/** Repeats `check` until it passes, and throws its last failure after a minute. */
export async function eventually(check: () => unknown) {
  for (const deadline = Date.now() + 60_000; ; await sleep(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export const workspaceFile = (name: string) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);

/** Opens a new file. In its text, `‸` is a cursor and `«…»` a selection. */
export async function open(marked: string, extension = 'cypher') {
  const plain = (text: string) => text.replace(/[‸«»]/g, '');
  const uri = workspaceFile(`${randomUUID()}.${extension}`);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(plain(marked)));
  const editor = await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One });
  const at = (offset: number) => editor.document.positionAt(plain(marked.slice(0, offset)).length);
  const marks = [...marked.matchAll(/‸|«[^»]*»/g)];
  if (marks.length > 0) {
    editor.selections = marks.map(({ index, 0: mark }) => new vscode.Selection(at(index), at(index + mark.length)));
  }
  return editor;
}

export async function runFile(text: string) {
  const editor = await open(text);
  await command('cypher.runFile');
  return editor.document;
}

/** What the database, and not our language server, has marked. */
export function serverMarks(document: vscode.TextDocument) {
  return vscode.languages
    .getDiagnostics(document.uri)
    .filter(({ source }) => source === 'Neo4j')
    .map(({ range, message, code }) => ({ text: document.getText(range), line: range.start.line, message, code }));
}

export async function completions({ document, selection }: vscode.TextEditor) {
  const list = await command<vscode.CompletionList>(
    'vscode.executeCompletionItemProvider',
    document.uri,
    selection.active,
  );
  return list.items.map(({ label }) => (typeof label === 'string' ? label : label.label));
}

/** Connects the extension to the shared server before each test, and gives a second, independent view of it. */
export function useDatabase() {
  const { NEO4J_TEST_URI: uri, NEO4J_TEST_USER: user = 'neo4j', NEO4J_TEST_PASSWORD: password } = process.env;
  assert.ok(uri && password, 'Run this suite through npm test, which starts its database.');
  const driver = neo4j.driver(uri, neo4j.auth.basic(user, password), { useBigInt: true, telemetryDisabled: true });
  const column = async (query: string) => (await driver.executeQuery(query)).records.map((record) => record.get(0));
  const declared = { uri: '${env:NEO4J_TEST_URI}', user, password: '${env:NEO4J_TEST_PASSWORD}' };

  before(() =>
    configure('connections', [
      { ...declared, name: 'Test' },
      { ...declared, name: 'Reader', access: 'read-only' },
    ]),
  );
  beforeEach(() => command('cypher.connect', 'Test'));
  afterEach(async () => {
    await command('cypher.disconnect');
    await command('workbench.action.closeAllEditors');
    await column('MATCH (n) WHERE n:HostTest OR n:HostTestFresh DETACH DELETE n');
  });
  after(async () => {
    await configure('connections', undefined);
    await driver.close();
  });
  return { column, written: () => column('MATCH (n:HostTest) RETURN n.v ORDER BY n.v') };
}
