import assert from 'node:assert/strict';
import { grammarFiles } from '../../syntaxes/source';
import { readJson, scoped, tokenizer } from './support';

const r = String.raw;

describe('the TextMate grammar', () => {
  let tokenize;
  before(async () => (tokenize = await tokenizer()));

  function check(text: string, expected: Record<string, string>) {
    it(text.replaceAll('\n', '⏎'), async () => {
      const tokens = await tokenize('source.cypher', text);
      assert.deepEqual(
        Object.fromEntries(Object.keys(expected).map((scope) => [scope, scoped(tokens, scope)])),
        expected,
      );
    });
  }

  check("MATCH (p:Person {name: 'Ada'})-[:KNOWS*1..3]->(f) RETURN count(f) AS n", {
    'keyword.control': 'MATCH RETURN AS',
    'entity.name.type': 'Person KNOWS',
    'support.type.property-name': 'name',
    'entity.name.function': 'count',
    'constant.numeric': '1 3',
    'keyword.operator.arrow': '- ->',
  });
  check('match(n) where not(n.a is null) return n order by n.a desc', {
    'keyword.control': 'match where return order by desc',
    'entity.name.function': '',
  });
  check('MATCH (end:Order:SET) RETURN end.limit, {match: 1,\n  RETURN: skip.where} AS order', {
    'keyword.control': 'MATCH RETURN AS',
    'entity.name.type': 'Order SET',
    'variable.other.property': 'limit where',
    'support.type.property-name': 'match RETURN',
  });
  check('RETURN name, type, user; SHOW USERS', { 'keyword.control': 'RETURN SHOW USERS' });
  check('RETURN {a:b, `c d`:true}', {
    'entity.name.type': '',
    'constant.language': 'true',
    'support.type.property-name': 'a `c d`',
  });
  check('CALL (a) { SET a:X, b:Y }', { 'entity.name.type': 'X Y', 'keyword.control': 'CALL SET' });
  check('MATCH (n:A|B&!`C d`) RETURN [x IN l WHERE x:D | x.e]', { 'entity.name.type': 'A B `C d` D' });
  check(r`RETURN "\\" AS a, "\"" AS b, '\'//' AS c, '\u00e9'`, {
    'keyword.control': 'RETURN AS AS AS',
    'constant.character.escape': r`\\ \" \' \u00e9`,
    comment: '',
  });
  check("// it's\nRETURN /* MATCH\n' */ `it's // a` LIMIT 1", { 'keyword.control': 'RETURN LIMIT', string: '' });
  check('RETURN $limit, $0, $`a b`, 0x1F, 1_000, 1.5e-3, .5', {
    'variable.parameter': '$limit $0 $`a b`',
    'constant.numeric': '0x1F 1_000 1.5e-3 .5',
  });
  check('CALL db.labels YIELD label RETURN apoc.text.join([], ""), n IS :: LIST<STRING>', {
    'entity.name.function': 'db.labels apoc.text.join',
    'support.type': 'LIST STRING',
    'entity.name.type': '',
  });
  check(r`RETURN s"a {toUpper(n.b + "}")} \{c} MATCH" AS d, "{e()}"`, {
    'entity.name.function': 'toUpper',
    'keyword.control': 'RETURN AS',
  });
  check(":param a => 1\n:play https://a.test/it's\n:begin\nMATCH (n\n  :user) RETURN n", {
    'keyword.other.command': ':param :play :begin',
    'constant.numeric': '1',
    'entity.name.type': 'user',
    comment: '',
  });
  check('RETURN {a: 1;\nSET a:X, b:Y', { 'entity.name.type': 'X Y' });

  it('is what its source writes', () => {
    for (const [name, grammar] of grammarFiles())
      assert.deepEqual(
        readJson(`syntaxes/${name}`),
        grammar,
        `${name} is out of date: run npx tsx scripts/grammars.ts`,
      );
  });
});

describe('the language configuration', () => {
  const { wordPattern, indentationRules } = readJson('language-configuration.json');

  it('takes names, parameters and quoted names for words', () => {
    const words = 'n.größe=$max+`a b`*1.5'.match(new RegExp(wordPattern.pattern, `g${wordPattern.flags}`));
    assert.deepEqual(words, ['n', 'größe', '$max', '`a b`', '1.5']);
  });

  it('indents after an open bracket or CASE', () => {
    const { pattern, flags } = indentationRules.increaseIndentPattern;
    const lines = ['CALL (n) { // why', 'RETURN CASE', 'RETURN n.case', '// {', 'MATCH (n)'];
    assert.deepEqual(
      lines.map((line) => new RegExp(pattern, flags).test(line)),
      [true, true, false, false, false],
    );
  });
});
