/** The languages in whose files the server looks for Cypher, and the `cypher.embedded` setting of each. */
export const HOST_LANGUAGES: ReadonlyMap<string, string> = new Map([
  ['javascript', 'javascript'],
  ['javascriptreact', 'javascript'],
  ['typescript', 'typescript'],
  ['typescriptreact', 'typescript'],
  ['python', 'python'],
  ['java', 'java'],
  ['csharp', 'csharp'],
  ['go', 'go'],
  ['markdown', 'markdown'],
  ['graphql', 'graphql'],
]);

const SIGNS_OF_CYPHER = [
  /cypher|neo4j|\bcql\b|\bapoc\./i,
  /\b(?:MATCH|MERGE|UNWIND|RETURN|YIELD|CALL|LOAD CSV|(?:CREATE|DROP|SHOW) [A-Z]+)\b|\bCREATE\s*\(/,
  /(?<![.\w])(?:match|merge|create)\s*(?:\w+\s*=\s*)?\(\w*\s*(?::|\)\s*(?:<?-|where|return))/i,
  /["'`]\s*(?:(?:optional\s+)?match|merge|create|unwind|call)[\s(]/i,
  /(?:\.run|execute_?query|@Query)\w*\s*\(/i,
];

/** Decides only whether a server process is worth starting, so it errs on the side of yes. */
export function mayHoldCypher(text: string): boolean {
  return SIGNS_OF_CYPHER.some((sign) => sign.test(text));
}
