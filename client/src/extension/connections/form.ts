import { randomUUID } from 'node:crypto';
import { QuickPickItemKind, window, type QuickPickItem } from 'vscode';
import { uriProblem, type Access } from '../../database';
import { reportError } from '../common/messages';
import { withoutIcons } from '../common/text';
import { ACCESS_LEVELS, DEFAULT_USER, type Auth, type Profile } from './profile';
import { askSecret } from './prompts';
import { recipientOf } from './vault';

export interface Draft {
  profile: Profile;
  /** Typed in this form, for the profile's present address. */
  secret?: string;
}

export interface Submission extends Draft {
  connect: boolean;
}

interface Row extends QuickPickItem {
  /** Gives the changed draft, or undefined for no change. */
  edit?(draft: Draft): Promise<Draft | undefined>;
}

const SIGN_INS: Readonly<Record<Auth, string>> = {
  basic: 'User and password',
  bearer: 'Bearer token',
  none: 'No authentication',
};

/** Adds or edits a connection: the few questions that every connection needs, then a list of all its fields. */
export class ConnectionForm {
  constructor(
    private readonly title: string,
    private readonly takenNames: readonly string[],
    private readonly test: (draft: Draft) => Promise<void>,
  ) {}

  async create(): Promise<Submission | undefined> {
    const blank: Profile = {
      id: randomUUID(),
      name: '',
      origin: 'saved',
      uri: 'neo4j://localhost:7687',
      auth: 'basic',
      user: DEFAULT_USER,
      access: 'read-write',
    };
    const addressed = await this.askAddress({ profile: blank });
    const draft = addressed && (await this.askSignIn(addressed));
    return draft && this.review(change(draft, { name: this.nameFor(draft.profile.uri) }), true);
  }

  async review(initial: Draft, offerConnect: boolean): Promise<Submission | undefined> {
    const connect: Row = { label: '$(plug) Save and Connect' };
    const save: Row = { label: '$(check) Save' };
    const test: Row = { label: '$(pulse) Test' };
    for (let draft = initial; ;) {
      const row = await window.showQuickPick<Row>(
        [
          ...(offerConnect ? [connect] : []),
          save,
          test,
          { label: '', kind: QuickPickItemKind.Separator },
          ...this.fields(draft.profile),
        ],
        { title: this.title, placeHolder: 'Save, or choose what to change', ignoreFocusOut: true },
      );
      if (!row) return undefined;
      if (row === save || row === connect) return { ...draft, connect: row === connect };
      if (row === test) await this.test(draft).catch(reportError);
      else draft = (await row.edit?.(draft)) ?? draft;
    }
  }

  private fields({ name, uri, auth, user, database, access, caFile }: Profile): Row[] {
    const signIn = auth === 'basic' ? `${user}, with a password` : SIGN_INS[auth];
    const rows: Row[] = [
      { label: '$(tag) Name', description: name, edit: (draft) => this.askName(draft) },
      { label: '$(globe) Address', description: uri, edit: (draft) => this.askAddress(draft) },
      { label: '$(key) Sign-in', description: signIn, edit: (draft) => this.askSignIn(draft) },
      {
        label: '$(database) Database',
        description: database ?? "The user's home database",
        edit: (draft) => this.askOptional(draft, 'database', "The database, or nothing for the user's home database"),
      },
      { label: '$(shield) Access', description: ACCESS_LEVELS[access].label, edit: (draft) => this.askAccess(draft) },
      {
        label: '$(verified) CA file',
        description: caFile ?? "The system's certificates",
        edit: (draft) => this.askOptional(draft, 'caFile', "The full path of a PEM file, or nothing for the system's"),
      },
    ];
    return rows.map((row) => ({ ...row, description: withoutIcons(row.description ?? '') }));
  }

  private async askName(draft: Draft): Promise<Draft | undefined> {
    const name = await this.ask('The name shown in the sidebar and the status bar', draft.profile.name, (text) => {
      if (!text) return 'Enter a name.';
      return this.takenNames.includes(text) ? 'Another connection has this name.' : undefined;
    });
    return name === undefined ? undefined : change(draft, { name });
  }

  private async askAddress(draft: Draft): Promise<Draft | undefined> {
    const prompt = 'The address: neo4j:// or bolt://, with +s for TLS or +ssc for a self-signed certificate';
    const uri = await this.ask(prompt, draft.profile.uri, uriProblem);
    return uri === undefined ? undefined : change(draft, { uri });
  }

  private async askSignIn(draft: Draft): Promise<Draft | undefined> {
    const items = Object.entries(SIGN_INS).map(([auth, label]) => ({ label, auth: auth as Auth }));
    const auth = (await this.pick('How to sign in', items))?.auth;
    if (!auth) return undefined;
    if (auth === 'none') return change(draft, { auth });
    const user =
      auth === 'basic'
        ? await this.ask('The user', draft.profile.user, (text) => (text ? undefined : 'Enter a user.'))
        : draft.profile.user;
    if (user === undefined) return undefined;
    const profile = { ...draft.profile, auth, user };
    const secret = await askSecret(profile);
    return secret === undefined ? undefined : { profile, secret };
  }

  private async askAccess(draft: Draft): Promise<Draft | undefined> {
    const items = Object.entries(ACCESS_LEVELS).map(([access, { label, meaning }]) => ({
      label,
      description: meaning,
      access: access as Access,
    }));
    const picked = await this.pick('What happens to statements that write', items);
    return picked && change(draft, { access: picked.access });
  }

  private async askOptional(draft: Draft, key: 'database' | 'caFile', prompt: string): Promise<Draft | undefined> {
    const text = await this.ask(prompt, draft.profile[key]);
    return text === undefined ? undefined : change(draft, { [key]: text || undefined });
  }

  private async ask(
    prompt: string,
    value?: string,
    problem?: (text: string) => string | undefined,
  ): Promise<string | undefined> {
    const validateInput = (text: string): string | undefined => problem?.(text.trim());
    const answer = await window.showInputBox({ title: this.title, prompt, value, validateInput, ignoreFocusOut: true });
    return answer?.trim();
  }

  private pick<Item extends QuickPickItem>(placeHolder: string, items: Item[]): Thenable<Item | undefined> {
    return window.showQuickPick(items, { title: this.title, placeHolder, ignoreFocusOut: true });
  }

  private nameFor(uri: string): string {
    const host = /\/\/([^/?]+)/.exec(uri)?.[1]?.replace(/:7687$/, '') ?? uri;
    let name = host;
    for (let copy = 2; this.takenNames.includes(name); copy++) name = `${host} (${copy})`;
    return name;
  }
}

function change(draft: Draft, fields: Partial<Profile>): Draft {
  const profile = { ...draft.profile, ...fields };
  return { profile, secret: recipientOf(profile) === recipientOf(draft.profile) ? draft.secret : undefined };
}
