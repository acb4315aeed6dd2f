import { findNodeAtLocation, type JSONPath, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { BaseIssue } from 'valibot';
import type { Span } from '../syntax/edits';
import { similarNames } from '../syntax/names';

/** Something wrong in a project or schema file. With a `warning`, all of the file that we understand is used. */
export interface FileProblem extends Span {
  severity: 'error' | 'warning';
  message: string;
}

const MOST_PROBLEMS = 20;

const SYNTAX_MESSAGES: Readonly<Record<string, string>> = {
  PropertyNameExpected: 'A key in double quotes is expected here. No comma may follow the last entry.',
  ValueExpected: 'A value is expected here.',
  ColonExpected: 'A colon is expected here.',
  CommaExpected: 'A comma is expected here.',
  CloseBraceExpected: 'A closing } is expected here.',
  CloseBracketExpected: 'A closing ] is expected here.',
  EndOfFileExpected: 'The file should end here.',
  InvalidCommentToken: 'It cannot have comments.',
  UnexpectedEndOfString: 'This string is not closed.',
  InvalidEscapeCharacter: 'A backslash in a string must be doubled.',
  InvalidSymbol: 'Keys and strings need double quotes.',
};

/** A JSON object, and the problems found in it, each at its place. */
export class JsonFile {
  readonly problems: FileProblem[] = [];
  /** Absent where the text is not a JSON object. */
  readonly value?: Record<string, unknown>;

  constructor(private readonly text: string) {
    try {
      const value: unknown = JSON.parse(text);
      if (isObject(value)) this.value = value;
      else this.report('error', [], 'The file must hold a JSON object.');
    } catch {
      this.problems.push(syntaxProblem(text));
    }
  }

  placeOf(path: JSONPath, part: 'key' | 'value' = 'value'): Span {
    const root = parseTree(this.text);
    let node = root && findNodeAtLocation(root, path);
    if (part === 'key') node = node?.parent?.children?.[0];
    if (!node) return path.length > 0 ? this.placeOf(path.slice(0, -1)) : { start: 0, end: 0 };
    return { start: node.offset, end: node.offset + (node.children ? 1 : node.length) };
  }

  report(severity: FileProblem['severity'], path: JSONPath, message: string, part?: 'key'): void {
    if (this.problems.length < MOST_PROBLEMS) this.problems.push({ severity, message, ...this.placeOf(path, part) });
  }

  reportIssue({ path, expected, received }: BaseIssue<unknown>): void {
    const keys = path?.map(({ key }) => key as string | number) ?? [];
    const name = keys.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
    const fault = received === 'undefined' ? 'is missing' : `is ${received}, where ${expected} is expected`;
    this.report('error', keys, `\`${name.slice(1)}\` ${fault}.`);
  }

  /** Warns of the key at the path, and names the known one that it may stand for. */
  reportUnknown(path: JSONPath, what: string, known: Iterable<string>): void {
    const name = String(path.at(-1));
    const [similar] = similarNames(name, known);
    const advice = similar ? ` Did you mean \`${similar}\`?` : '';
    this.report('warning', path, `There is no ${what} \`${name}\`, so it is ignored.${advice}`, 'key');
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function syntaxProblem(text: string): FileProblem {
  const errors: ParseError[] = [];
  try {
    parseTree(text, errors, { disallowComments: true });
  } catch {
    // Nested too deeply to find the place.
  }
  const [first] = errors;
  const reason = (first && SYNTAX_MESSAGES[printParseErrorCode(first.error)]) ?? '';
  const start = first?.offset ?? 0;
  const message = `This is not valid JSON. ${reason}`.trim();
  return { severity: 'error', message, start, end: start + (first?.length ?? 0) };
}
