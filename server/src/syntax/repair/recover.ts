import type { Edit } from '../edits';
import type { SyntaxProblem } from '../problem';
import type { Lexed } from '../tokens';

export function recover(
  _text: string,
  lexed: Lexed,
  at: number,
): { problems: SyntaxProblem[]; edits?: Edit[]; reliable: boolean } {
  const { start, end, text } = lexed.tokens[at]!;
  return { problems: [{ kind: 'syntax', start, end, message: `Unexpected \`${text}\`.`, fixes: [] }], reliable: false };
}
