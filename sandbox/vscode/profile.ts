import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parse } from 'jsonc-parser';

export type Settings = Record<string, unknown>;

const QUIET_SETTINGS: Settings = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'chat.disableAIFeatures': true,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'git.openRepositoryInParentFolders': 'never',
  'update.mode': 'none',
};

/** Temporary settings, state and extensions, so that the user's own VS Code is never touched. */
export class Profile {
  private constructor(readonly folder: string) {}

  static async create(settings: Settings = {}): Promise<Profile> {
    const profile = new Profile(await mkdtemp(path.join(tmpdir(), 'cypher-lens-')));
    await mkdir(path.dirname(profile.settingsFile), { recursive: true });
    await writeFile(profile.settingsFile, JSON.stringify({ ...QUIET_SETTINGS, ...settings }, null, 2));
    return profile;
  }

  /** The options that make desktop VS Code or code-server use this profile. */
  get args(): string[] {
    const inside = (name: string): string => path.join(this.folder, name);
    return ['--user-data-dir', inside('data'), '--extensions-dir', inside('extensions')];
  }

  get settingsFile(): string {
    return path.join(this.folder, 'data', 'User', 'settings.json');
  }

  async addSettings(settings: Settings): Promise<void> {
    const current = parse(await readFile(this.settingsFile, 'utf8')) as Settings;
    await writeFile(this.settingsFile, JSON.stringify({ ...current, ...settings }, null, 2));
  }

  async remove(): Promise<void> {
    await rm(this.folder, { recursive: true, force: true, maxRetries: 10 });
  }
}
