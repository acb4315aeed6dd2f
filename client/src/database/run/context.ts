import type { RunOptions } from '../api';
import type { ReadOptions } from '../bolt/link';
import type { OpenTransaction } from '../bolt/transaction';
import type { RunMode } from '../model';
import type { ConnectionState } from '../state';
import { Parameters } from './parameters';

/**
 * What the statements of one run share. It takes the connection's database and transaction at its start, so nothing
 * that the user does meanwhile can send the rest of a script to another database, or commit it piece by piece.
 */
export class RunContext {
  readonly mode: RunMode;
  readonly parameters: Parameters;
  database: string;
  /** The one opened by `:begin`, or in a Dry Run the one that will be rolled back. */
  transaction?: OpenTransaction;
  changedDatabase = false;
  private reached = false;

  constructor(
    readonly state: ConnectionState,
    readonly options: RunOptions,
  ) {
    this.mode = options.mode ?? 'run';
    this.parameters = new Parameters(state.link, options);
    this.database = state.target.database;
    if (this.commits) this.transaction = state.transaction;
  }

  /** False for Explain and Dry Run, which leave both the data and the connection as they were. */
  get commits(): boolean {
    return this.mode === 'run' || this.mode === 'profile';
  }

  get readOptions(): ReadOptions {
    return { database: this.database, signal: this.options.signal, timeoutMs: this.options.timeoutMs };
  }

  /** Checks once that the server is there, so that a write which never left is not reported as "outcome unknown". */
  async reachServer(): Promise<void> {
    if (!this.reached) await this.state.link.reach(this.database, this.options.signal);
    this.reached = true;
  }

  async endDryRun(): Promise<void> {
    if (this.mode !== 'dry-run') return;
    await this.transaction?.rollback();
    this.transaction = undefined;
  }
}
