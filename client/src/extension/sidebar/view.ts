import { Disposable, EventEmitter, window, type TreeDataProvider, type TreeView } from 'vscode';
import type { Observable } from '../common/observable';

/** A tree view that redraws when any of its sources changes. */
export function createView<Element>(
  id: string,
  sources: readonly Observable[],
  provider: TreeDataProvider<Element>,
  showCollapseAll = false,
): { view: TreeView<Element> } & Disposable {
  const changes = new EventEmitter<void>();
  const treeDataProvider = { ...provider, onDidChangeTreeData: changes.event };
  const view = window.createTreeView(id, { treeDataProvider, showCollapseAll });
  const all = Disposable.from(view, changes, ...sources.map((source) => source.onDidChange(() => changes.fire())));
  return { view, dispose: () => all.dispose() };
}
