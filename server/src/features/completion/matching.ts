/**
 * 3: the name starts with what is typed. 2: one of its words does. 1: it has those letters in order, from the start
 * of a word. 0: no match. Case and backticks do not count.
 */
export function matchQuality(typed: string, label: string): number {
  if (typed === '') return 3;
  const wanted = withoutBackticks(typed).toLowerCase();
  const name = withoutBackticks(label);
  const lower = name.toLowerCase();
  if (lower.startsWith(wanted)) return 3;
  let quality = 0;
  for (let at = lower.indexOf(wanted[0]!); at >= 0; at = lower.indexOf(wanted[0]!, at + 1)) {
    if (!startsWord(name, at)) continue;
    if (lower.startsWith(wanted, at)) return 2;
    if (quality === 0 && hasInOrder(lower, at, wanted)) quality = 1;
  }
  return quality;
}

function withoutBackticks(text: string): string {
  return text.includes('`') ? text.replaceAll('`', '') : text;
}

function startsWord(name: string, at: number): boolean {
  return at === 0 || /^(?:[^\p{L}\p{N}].|\P{Lu}\p{Lu})/u.test(name.slice(at - 1, at + 1));
}

function hasInOrder(name: string, from: number, letters: string): boolean {
  let at = from;
  for (const letter of letters) {
    at = name.indexOf(letter, at) + 1;
    if (at === 0) return false;
  }
  return true;
}
