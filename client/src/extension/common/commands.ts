import { commands, Disposable } from 'vscode';
import { reportError } from './messages';

/** Handlers by command id. */
export type Commands = Record<`cypher.${string}`, (argument: never) => unknown>;

export function registerCommands(handlers: Commands): Disposable {
  const registrations = Object.entries(handlers).map(([id, handler]) =>
    commands.registerCommand(id, async (argument: never) => {
      try {
        await handler(argument);
      } catch (error) {
        reportError(error);
      }
    }),
  );
  return Disposable.from(...registrations);
}

/** Sets `cypher.<key>`, which the manifest's `when` clauses read. */
export function setContext(key: string, value: boolean): void {
  void commands.executeCommand('setContext', `cypher.${key}`, value);
}
