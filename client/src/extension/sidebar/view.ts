import { Disposable, EventEmitter, window, type TreeDataProvider, type TreeView } from 'vscode';
import type { Source } from '../common/observable';

interface Provider<Element> extends Pick<TreeDataProvider<Element>, 'getTreeItem' | 'resolveTreeItem'> {
  getChildren(parent?: Element): Element[] | undefined;
}

/**
 * A tree view that redraws when any of its sources changes. While VS Code redraws a whole view, a click on a row's
 * button reaches the command without its row, so a list that keeps its rows is redrawn row by row.
 */
export function createView<Element>(
  id: string,
  sources: readonly Source[],
  provider: Provider<Element>,
  showCollapseAll = false,
): { view: TreeView<Element> } & Disposable {
  const changes = new EventEmitter<Element[] | undefined>();
  let drawn: Element[] | undefined;
  function redraw(): void {
    const rows = provider.getChildren() ?? [];
    const kept = rows.length === drawn?.length && rows.every((row, index) => row === drawn?.[index]);
    changes.fire(kept ? rows : undefined);
  }
  const treeDataProvider: TreeDataProvider<Element> = {
    ...provider,
    getChildren: (parent) => (parent === undefined ? (drawn = provider.getChildren()) : provider.getChildren(parent)),
    onDidChangeTreeData: changes.event,
  };
  const view = window.createTreeView(id, { treeDataProvider, showCollapseAll });
  const all = Disposable.from(view, changes, ...sources.map((source) => source.onDidChange(redraw)));
  return { view, dispose: () => all.dispose() };
}
