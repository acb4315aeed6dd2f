/** Tells Cypher from SQL, prose and patterns by its text. In doubt the answer is no. */
import { distance } from 'fastest-levenshtein';
import { maskCypher } from '../mask';

/** What is known apart from the text, from nothing up to a driver call in a file that names Neo4j. */
export type Evidence = 'none' | 'database' | 'driver' | 'neo4j';

const PREFIX = /^\s*(?:(?:EXPLAIN|PROFILE|CYPHER(?:\s+[\d.]+)?(?:\s+\w+\s*=\s*\w+)*|USE\s+[\w.$]+)\s+(?=\S))*/i;
const PATTERN_CLAUSE =
  /^(?:OPTIONAL\s+)?([a-z]{4,7})\s*(?:(?:REPEATABLE|DIFFERENT)\s+\w+\s+)?(?:\w+\s*=\s*)?(?:(?:ANY|ALL|SHORTEST|\d+|\$\w+|PATHS?|GROUPS?|ACYCLIC|TRAIL|WALK)\s+)*(?:(?:allS|s)hortestPaths?\s*)?\(/i;
const LABELLED_NODE = /\(\s*\w*\s*:\s*[\w$!(]/;
const NODE_WITH_MAP = /\(\s*\w*(?::\w+)*\s*\{\s*\w+\s*:/;
const RELATIONSHIP = /\)\s*<?-\s*(?:\[|->?\s*\()|\]\s*->?\s*\(/;
const NODE_START = /^[\s(]*\w*\s*(?:[:{)$]|WHERE\b|$)/i;
const UNMISTAKABLE = [
  /^LOAD\s+CSV\s+(?:WITH\s+HEADERS?\s+)?FROM\s+['"$]/i,
  /^USING\s+PERIODIC\s+COMMIT\b[\s\d]*LOAD\b/i,
  /^CALL\s+(?:apoc|db|dbms|gds)\.[\w.]+\s*(?:\(|YIELD\b)/,
  /^call\s+(?:apoc|dbms|gds)\.[\w.]+\s*\(/i,
  /^(?:CREATE|DROP)\s+(?:\w+\s+)?(?:INDEX|CONSTRAINT)\s+(?:[\w$]+\s+)?(?:IF\s+NOT\s+EXISTS\s+)?(?:(?:FOR|ON)\s*\(\s*(?:\w*\s*:|\)\s*<?-)|ON\s*:\w+\s*\()/i,
  /^START\s+\w+\s*=\s*(?:node|rel|relationship)\s*[(:]/i,
  /^UNWIND\s+(?:\$\w+|\[[^]*\]|range\([^]*\))\s+AS\s+\w+\s+\w/i,
];
/** Clauses that may open a query, and that prove nothing until a pattern follows. */
const LEADS_TO_PATTERN =
  /^(?:UNWIND\s[^]*?\sAS\s|WITH\s|(?:OPTIONAL\s+)?CALL\s*[{(]|LET\s+\w+\s*=|FOREACH\s*\()[^]*?\b(?:MATCH|MERGE|CREATE)\s*(?:\w+\s*=\s*\w*)?\(/i;
const CYPHER_OPENERS = ['MATCH', 'OPTIONAL', 'RETURN', 'UNWIND', 'FOREACH'];
/** SQL has these too. */
const SHARED_OPENER =
  /^(?:CALL|WITH|CREATE|MERGE|LOAD|LET|DROP|SHOW|ALTER|RENAME|GRANT|DENY|REVOKE|START|STOP|TERMINATE)\s+\S/i;
const SQL =
  /(?<![.:$\w])(?:SELECT|AGAINST|TABLES?|INTO|IDENTIFIED|TRIGGER|VIEW|SCHEMA|EXTENSION|SEQUENCE|KEYSPACE|DELETE\s+FROM|UPDATE\s+\w+\s+SET|START\s+TRANSACTION)(?![\w.])|\bON\s+(?!EACH)[\w."]+\s*(?:\(|USING)|\bVALUES\s*\(|\(\s*\?\s*[,)]/i;
const REGEX_OR_ELISION = /\\|\(\?|(?<![{,]\s*)\.[*+]|\.\.\.|…/;
const CLAUSES =
  'MATCH OPTIONAL WHERE RETURN WITH UNWIND CREATE MERGE DELETE DETACH REMOVE SET ORDER LIMIT CALL YIELD FOREACH FINISH'.split(
    ' ',
  );
const CLOSING_CLAUSES = [
  'RETURN',
  'CREATE',
  'MERGE',
  'DELETE',
  'REMOVE',
  'SET',
  'CALL',
  'FOREACH',
  'FINISH',
  'DROP',
  'SHOW',
  'INSERT',
];
const KEYWORDS = new Set([
  ...CLAUSES,
  ...'AS AND OR XOR NOT IN IS NULL BY ASC DESC ASCENDING DESCENDING SKIP OFFSET DISTINCT UNION ALL ON CASE WHEN THEN ELSE END'.split(
    ' ',
  ),
  ...'STARTS ENDS CONTAINS LOAD CSV HEADERS FROM FIELDTERMINATOR USING INDEX SCAN JOIN FOR IF EXISTS CONSTRAINT REQUIRE ASSERT'.split(
    ' ',
  ),
  ...'UNIQUE NODE KEY EACH OPTIONS TRANSACTIONS OF ROWS LET FILTER NEXT USE DROP FULLTEXT VECTOR TEXT RANGE POINT SHORTEST'.split(
    ' ',
  ),
]);
const ENGLISH = /^(?:the|an|your|which|are|was|will|should|must|cannot|please|failed|instead|because)$/i;

/** Whether the text is a Cypher statement, or the start of one, perhaps with a mistake in it. */
export function isCypher(text: string, evidence: Evidence): boolean {
  if (!/^\s*[a-z/]/i.test(text)) return false;
  const code = maskCypher(text).code.replace(PREFIX, '');
  const opener = /^[a-z]+/i.exec(code)?.[0];
  if (!opener) return false;
  const driver = evidence === 'driver' || evidence === 'neo4j';
  const plausible = (): boolean => !isProse(code, driver) && (driver || !REGEX_OR_ELISION.test(code));
  if (UNMISTAKABLE.some((pattern) => pattern.test(code)) || opensWithPattern(code, evidence)) return plausible();
  if (SQL.test(code)) return false;
  if (LEADS_TO_PATTERN.test(code) && (RELATIONSHIP.test(code) || LABELLED_NODE.test(code))) return plausible();
  if (!driver || !/^\w+\s+\S/.test(code)) return false;
  const known = CYPHER_OPENERS.some((word) =>
    evidence === 'neo4j' || isUpperCase(opener) ? resembles(opener, word) : false,
  );
  return (known || (evidence === 'neo4j' && SHARED_OPENER.test(code))) && plausible();
}

function opensWithPattern(code: string, evidence: Evidence): boolean {
  const match = PATTERN_CLAUSE.exec(code);
  const keyword = match?.[1];
  if (!match || !keyword || /\bAGAINST\s*\(/i.test(code)) return false;
  const exact = /^(?:MATCH|MERGE|CREATE)$/i.test(keyword);
  if (!exact && !['MATCH', 'MERGE', 'CREATE'].some((word) => resembles(keyword, word))) return false;
  const rest = code.slice(match[0].length);
  const isNode = NODE_START.test(rest);
  const related = RELATIONSHIP.test(code);
  const labelled = LABELLED_NODE.test(code) || NODE_WITH_MAP.test(code);
  const shouted = isUpperCase(keyword);
  const followers = shouted
    ? (rest.match(/\b[A-Z]{3,}\b/g) ?? [])
    : topLevelWords(code)
        .slice(1)
        .map(({ word }) => word);
  const continues = followers.some((word) => CLAUSES.some((clause) => resembles(word, clause)));

  if (evidence === 'driver' || evidence === 'neo4j') return exact ? isNode || continues : isNode && continues;
  if (!exact) return (shouted || evidence === 'database') && isNode && continues && (related || labelled);
  if (shouted) return isNode ? related || labelled || continues : continues && related;
  if (!isNode) return false;
  if (evidence === 'database' && continues) return true;
  return (
    related ||
    (NODE_WITH_MAP.test(code) && /\(\w*:\w/.test(code)) ||
    (labelled && continues) ||
    /^(\w+)\)\s+(?:return|(?:detach\s+)?delete)\s+(?:count\()?\1\b/i.test(rest)
  );
}

/** Whether a recognised text could be a whole statement: it has an ending, and does not go on from an earlier clause. */
export function looksWhole(text: string): boolean {
  const code = maskCypher(text).code.replace(PREFIX, '');
  if (
    /^WITH\s+(?:\*|(?:DISTINCT\s+)?[a-z_]\w*\s*(?:[,.]|\s(?!AS\b)))|^UNWIND\s+[a-z_][\w.]*\s|^CALL\s*(?:\(\s*\w|\{\s*WITH\b)/i.test(
      code,
    )
  )
    return false;
  if (/(?:[,({[=:$.]|(?<![\w$.])(?<!\bAS\s+)(?:WHERE|AND|OR|SET|RETURN|WITH|BY|LIMIT|SKIP|UNION|ALL))\s*$/i.test(code))
    return false;
  const words = outsideBraces(code).match(/(?<![.:$\w])(?<!\b(?:STARTS|ENDS|AS)\s)[a-z]{3,}\b/gi) ?? [];
  const isOpen = (word: string): boolean => /^(?:MATCH|WITH|UNWIND)$/i.test(word);
  const last = words.findLast((word) => isOpen(word) || CLOSING_CLAUSES.some((clause) => resembles(word, clause)));
  return last === undefined || !isOpen(last);
}

/** Without maps and subqueries. An unclosed brace stays. */
function outsideBraces(code: string): string {
  const levels = [''];
  for (const part of code.split(/([{}])/)) {
    if (part === '{') levels.push(part);
    else if (part === '}' && levels.length > 1) levels.pop();
    else levels[levels.length - 1] += part;
  }
  return levels.join('');
}

/** Whether the text starts as a statement does, and not as a pattern, an expression or a later clause. */
export function opensStatement(text: string): boolean {
  const code = maskCypher(text).code.trimStart();
  return !/^(?:[^a-z:]|(?:WHERE|AND|OR|SET|REMOVE|DELETE|DETACH|ORDER|SKIP|LIMIT|ON|YIELD|CASE|UNION|USING\s+INDEX)\b|(?!(?:MATCH|MERGE|CREATE|RETURN|CALL|FOREACH)\b)\w+(?:[.(]|\s*[={]))/i.test(
    code,
  );
}

/** In Cypher, two names never stand side by side; in a sentence they do all the time. One such pair may be a slip. */
function isProse(code: string, lenient: boolean): boolean {
  const words = topLevelWords(code);
  let strays = 0;
  for (const { word, afterOperand } of words.slice(1)) {
    if (ENGLISH.test(word)) strays += 2;
    else if (afterOperand && !isKeyword(word)) strays++;
  }
  const clauses = words.filter(({ word }) => CLAUSES.some((clause) => resembles(word, clause))).length;
  return strays >= (clauses > 1 ? 2 : 1) + (lenient ? 1 : 0) + Math.floor(clauses / 4);
}

/** The words outside all brackets, bar properties, labels and parameters. */
function topLevelWords(code: string): { word: string; afterOperand: boolean }[] {
  const words: { word: string; afterOperand: boolean }[] = [];
  let depth = 0;
  let afterOperand = false;
  for (const [token] of code.matchAll(/[.:$]?[\p{L}\p{N}_]+|\S/gu)) {
    const isWord = /^\p{L}/u.test(token);
    if (isWord && depth === 0) words.push({ word: token, afterOperand });
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth = Math.max(0, depth - 1);
    afterOperand = isWord ? !isKeyword(token) : /[\w)\]}'"]$/.test(token);
  }
  return words;
}

function isKeyword(word: string): boolean {
  return (
    KEYWORDS.has(word.toUpperCase()) ||
    (word.length > 1 && isUpperCase(word)) ||
    CLAUSES.some((clause) => resembles(word, clause))
  );
}

function isUpperCase(word: string): boolean {
  return /^[A-Z]+$/.test(word);
}

/** The keyword itself, or one slip of the fingers away from a long one. An inflection, as in "matches", is no slip. */
function resembles(word: string, keyword: string): boolean {
  const upper = word.toUpperCase();
  if (upper === keyword) return true;
  if (keyword.length < 5 || Math.abs(upper.length - keyword.length) > 1) return false;
  if (upper !== word && (/^[SD]$/.test(upper.replace(keyword, '')) || upper[0] !== keyword[0])) return false;
  const edits = distance(upper, keyword);
  return edits === 1 || (edits === 2 && [...upper].sort().join('') === [...keyword].sort().join(''));
}
