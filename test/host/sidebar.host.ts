import assert from 'node:assert/strict';
import { mock } from 'node:test';
import * as vscode from 'vscode';
import { createView } from '../../client/src/extension/sidebar/view';
import { command } from './editor';

describe('the sidebar', () => {
  afterEach(() => mock.restoreAll());

  it('redraws a list row by row, unless its rows have changed', () => {
    const created = mock.method(vscode.window, 'createTreeView', () => new vscode.Disposable(() => undefined));
    const source = new vscode.EventEmitter<void>();
    let rows = ['a', 'b'];
    const tree = createView<string>('list', [{ onDidChange: source.event }], {
      getChildren: () => rows,
      getTreeItem: (row) => new vscode.TreeItem(row),
    });
    const { treeDataProvider } = created.mock.calls[0].arguments[1];
    const redrawn: unknown[] = [];
    treeDataProvider.onDidChangeTreeData((changed) => redrawn.push(changed ?? 'all'));
    treeDataProvider.getChildren();
    for (rows of [['a', 'b'], ['b', 'a'], ['a'], []]) source.fire();
    tree.dispose();
    assert.deepEqual(redrawn, [['a', 'b'], 'all', 'all', 'all']);
  });

  it('explains a click that reaches a command without its row', async () => {
    const shown = mock.method(vscode.window, 'showErrorMessage', async () => undefined);
    for (const id of ['insertName', 'openSampleQuery', 'runHistoryEntry', 'openHistoryEntry', 'removeHistoryEntry']) {
      shown.mock.resetCalls();
      await command(`cypher.${id}`, undefined);
      assert.match(shown.mock.calls[0].arguments[0], /needs a row of the sidebar/, id);
    }
  });
});
