import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** A folder that is deleted by `remove`, or else when this process exits. */
export class TemporaryFolder {
  readonly path: string;

  constructor(purpose: string, parent = tmpdir()) {
    this.path = mkdtempSync(path.join(parent, `cypher-lens-${purpose}-`));
    process.once('exit', this.remove);
  }

  readonly remove = (): void => {
    process.off('exit', this.remove);
    rmSync(this.path, { recursive: true, force: true, maxRetries: 10 });
  };
}
