import { createHash } from 'node:crypto';
import { Stored, type Storage } from '../common/stored';
import type { Profile } from './profile';

/** The addresses from this workspace's settings that the user has agreed to. */
export class Agreements {
  private readonly stored: Stored<string[]>;

  constructor(workspaceStorage: Storage) {
    this.stored = new Stored(workspaceStorage, 'agreements', []);
  }

  covers(profile: Profile): boolean {
    return profile.origin !== 'workspace-settings' || this.stored.read().includes(termsOf(profile));
  }

  add(profile: Profile): Promise<void> {
    return this.stored.write([...this.stored.read(), termsOf(profile)]);
  }
}

/**
 * The variables are part of the terms, or a later commit could send any of them to an agreed address.
 * Hashed, because their values may stand in the address.
 */
function termsOf({ uri, caFile, variables }: Profile): string {
  return createHash('sha256')
    .update(JSON.stringify([uri, caFile ?? null, variables ?? []]))
    .digest('hex');
}
