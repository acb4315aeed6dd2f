import { stripVTControlCharacters } from 'node:util';

export interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

export const NOTHING: Tally = { passed: 0, failed: 0, skipped: 0 };

export function sum(tallies: Tally[]): Tally {
  const total = (key: keyof Tally): number => tallies.reduce((count, tally) => count + tally[key], 0);
  return { passed: total('passed'), failed: total('failed'), skipped: total('skipped') };
}

export function describeTally({ passed, failed, skipped }: Tally): string {
  return `${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`;
}

/** Reads mocha's closing lines. A run that crashed, or ended before those lines, counts as a failure. */
export function tallyOfMocha(output: string, succeeded: boolean): Tally {
  const text = stripVTControlCharacters(output);
  const count = (word: string): number =>
    Number([...text.matchAll(new RegExp(`^\\s*(\\d+) ${word}\\b`, 'gm'))].at(-1)?.[1] ?? 0);
  const [passed, skipped] = [count('passing'), count('pending')];
  const broken = !succeeded || passed + skipped === 0;
  return { passed, skipped, failed: Math.max(count('failing'), broken ? 1 : 0) };
}
