import type { Fragment } from '../fragment';

/** Finds the Cypher in one host file, in document order. Never throws on text that is broken. */
export type FindFragments = (text: string) => Fragment[];

/** Editors' language ids, with the name under `cypher.embedded.` that turns each off. */
const SETTING_OF_LANGUAGE = {
  javascript: 'javascript',
  javascriptreact: 'javascript',
  typescript: 'typescript',
  typescriptreact: 'typescript',
  python: 'python',
  java: 'java',
  csharp: 'csharp',
  go: 'go',
  markdown: 'markdown',
  graphql: 'graphql',
} as const;

export type HostLanguage = keyof typeof SETTING_OF_LANGUAGE;

const EXTENSIONS: [HostLanguage | 'cypher', RegExp][] = [
  ['cypher', /\.(?:cypher|cql|cyp)$/i],
  ['javascript', /\.[cm]?js$/i],
  ['javascriptreact', /\.jsx$/i],
  ['typescript', /\.[cm]?ts$/i],
  ['typescriptreact', /\.tsx$/i],
  ['python', /\.pyw?$/i],
  ['java', /\.java$/i],
  ['csharp', /\.csx?$/i],
  ['go', /\.go$/i],
  ['markdown', /\.(?:md|markdown)$/i],
  ['graphql', /\.(?:graphqls?|gql)$/i],
];

export function isHostLanguage(languageId: string): languageId is HostLanguage {
  return Object.hasOwn(SETTING_OF_LANGUAGE, languageId);
}

export function settingOfLanguage(language: HostLanguage): (typeof SETTING_OF_LANGUAGE)[HostLanguage] {
  return SETTING_OF_LANGUAGE[language];
}

/** The language id of a file that is or may hold Cypher. */
export function languageOfPath(path: string): HostLanguage | 'cypher' | undefined {
  return EXTENSIONS.find(([, pattern]) => pattern.test(path))?.[0];
}

const TRACES = [
  // A marker, a fence, a directive or an annotation.
  /cypher|(?:```|~~~)[ \t]*cql|@Query\b/i,
  /(?:session|tx|trans|transaction|driver|graph|neo4j)\w{0,24}(?:\(\))?[?!]?\s*\.\s*(?:run|execute_?query|query|evaluate)|executableQuery/i,
  /\bLOAD\s+CSV\s+(?:WITH|FROM)|\bCALL\s+(?:apoc|db|dbms|gds)\.|\bUNWIND\s+(?:[$[{]|range\()|\bSTART\s+\w+\s*=\s*(?:node|rel)/i,
  /\b(?:INDEX|CONSTRAINT)\b[^()\n]{0,120}\s(?:FOR|ON)\s*(?::\w|\(\s*(?:\w*\s*:|\)\s*<?-))/i,
  /(?:\b|\\[nt])(?:MATCH|MERGE|CREATE)(?:\s|\\n)*(?:\w+\s*=\s*\w*)?\(/,
  // In lower case these words are everywhere in code, so they need a space after them, or a node pattern.
  /(?:["'`]|\\n|^)\s{0,80}(?:optional\s+)?(?:match|merge|create)(?:\s+(?:\w+\s*=\s*\w*)?\(\w*\s*[:{)]|\((?:\w*:\w|\w*\)\s*(?:return|where|detach)\b))/im,
  // A pattern, whatever has become of the keyword before it.
  /\)<?-(?:\[\w*[:*]|\[\w*\]-|->?\()|\b[A-Z]{4,7} ?\(\w*:\w/,
];

/** False for most files without Cypher, at the cost of a few regular expressions. Ask before loading a parser. */
export function mayHoldCypher(text: string): boolean {
  return TRACES.some((trace) => trace.test(text));
}

/** Loads a language's parser on first use. A language that is no host has no fragments. */
export async function loadHost(languageId: string): Promise<FindFragments> {
  if (!isHostLanguage(languageId)) return () => [];
  const find = await loadFinder(languageId);
  // Not every parser ends a comment at a lone CR. This keeps every offset.
  return (text) => find(text.replace(/\r(?!\n)/g, '\n'));
}

async function loadFinder(languageId: HostLanguage): Promise<FindFragments> {
  switch (languageId) {
    case 'javascript':
    case 'javascriptreact':
      return (await import('./javascript')).javascriptHost('jsx');
    case 'typescript':
      return (await import('./javascript')).javascriptHost('ts');
    case 'typescriptreact':
      return (await import('./javascript')).javascriptHost('ts jsx');
    case 'python':
      return (await import('./python')).findInPython;
    case 'java':
      return (await import('./java')).findInJava;
    case 'csharp':
      return (await import('./csharp')).findInCSharp;
    case 'go':
      return (await import('./go')).findInGo;
    case 'markdown':
      return (await import('./markdown')).findInMarkdown;
    case 'graphql':
      return (await import('./graphql')).findInGraphQL;
  }
}
