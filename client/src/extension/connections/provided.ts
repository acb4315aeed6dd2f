import { Disposable, workspace } from 'vscode';
import { declaredProfiles } from './declared';
import { sandboxProfile } from './profile';
import type { Profiles } from './profiles';

/** Keeps the connections from settings and the environment in `profiles`. An untrusted workspace provides none. */
export function provideProfiles(profiles: Profiles, environment: NodeJS.ProcessEnv): Disposable {
  function update(): void {
    if (!workspace.isTrusted) return;
    const levels = workspace.getConfiguration('cypher').inspect('connections');
    const shared = { environment, folder: workspace.workspaceFolders?.[0]?.uri.fsPath };
    const sandbox = sandboxProfile(environment);
    profiles.provide([
      ...(sandbox ? [sandbox] : []),
      ...declaredProfiles({ ...shared, origin: 'workspace-settings', entries: levels?.workspaceValue }),
      ...declaredProfiles({ ...shared, origin: 'user-settings', entries: levels?.globalValue }),
    ]);
  }

  update();
  return Disposable.from(
    workspace.onDidGrantWorkspaceTrust(update),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('cypher.connections')) update();
    }),
  );
}
