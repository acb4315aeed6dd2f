import assert from 'node:assert/strict';
import path from 'node:path';
import { fetchCodeServer } from '../../sandbox/vscode/fetch';
import { readJson, scoped, tokenizer } from '../syntaxes/support';

const HOST_GRAMMARS = [
  'javascript/syntaxes/JavaScript',
  'typescript-basics/syntaxes/TypeScript',
  'python/syntaxes/MagicPython',
  'java/syntaxes/java',
  'csharp/syntaxes/csharp',
  'go/syntaxes/go',
  'markdown-basics/syntaxes/markdown',
];

/** VS Code has no grammar for GraphQL. */
const GRAPHQL = { scopeName: 'source.graphql', patterns: [{ name: 'keyword.graphql', match: '\\btype\\b' }] };

const FORMS = [
  ['source.js', 'q = "□";'],
  ['source.js', "q = '□';"],
  ['source.js', 'q = `\n  □\n`;'],
  ['source.ts', 'q = `□ ${f("`")}`;'],
  ['source.python', 'q = "□"'],
  ['source.python', 'q = """\\\n\n  □\n"""'],
  ['source.python', `q = f'□ {a["b"]} {{'`],
  ['source.python', 'q = f"""\n□ {a}"""'],
  ['source.java', 'class A { String q = "□"; }'],
  ['source.java', 'class A { String q = """\n  □"""; }'],
  ['source.cs', 'var q = "□";'],
  ['source.cs', 'var q = @"\n□ ""\\";'],
  ['source.cs', 'var q = $"□ {(a ? "b" : "c")}";'],
  ['source.cs', 'var q = $$"""\n□ {{a}}\n""";'],
  ['source.go', 'var q = "□"'],
  ['source.go', 'var q = `\n□\\`'],
  ['source.graphql', 'type A { a: A @cypher(\nstatement: """\n□""") }'],
  ['source.graphql', 'type A { a: A @cypher(statement: "□") }'],
  ['text.html.markdown', '```cypher\n□\n```'],
  ['text.html.markdown', '> - a\n>   ~~~ Cypher title\n>   □\n>   ~~~'],
];

describe("Cypher's colours inside VS Code's own grammars", function () {
  this.timeout(600_000);
  let tokenize;

  before(async () => {
    const extensions = path.join(await fetchCodeServer(), '../../../lib/vscode/extensions');
    tokenize = await tokenizer([
      GRAPHQL,
      ...HOST_GRAMMARS.map((name) => readJson(path.join(extensions, `${name}.tmLanguage.json`))),
    ]);
  });

  const keywords = async (scope, text) => scoped(await tokenize(scope, text), 'keyword.control.cypher');

  for (const [scope, form] of FORMS)
    it(`start in the string and end with it: ${scope} ${form.replaceAll('\n', '⏎')}`, async () => {
      const following = async (text) => (await tokenize(scope, `${form.replace('□', text)}\n\nRETURN = 1`)).slice(-3);
      const quotes = ["'", '"', '`'].filter((quote) => !form.includes(quote));
      for (const unfinished of ['', '// a', '/* a', '([', ...quotes]) {
        const query = `MATCH (n:Person) RETURN n ${unfinished}`;
        assert.equal(await keywords(scope, form.replace('□', query)), 'MATCH RETURN', query);
        const last = await following(query);
        assert.deepEqual(last, await following('plain'), query);
        assert.ok(
          last.every((token) => !token.scopes.join().includes('cypher')),
          query,
        );
      }
    });

  it('follow a marker', async () => {
    assert.equal(
      await keywords('source.js', 'cypher`RETURN 1`; cypher``; /* cypher */ "WITH 1"; `//cypher\nFINISH`; "SET a"'),
      'RETURN WITH FINISH',
    );
  });

  it('leave SQL, prose, comments, docstrings and other fences alone', async () => {
    assert.equal(
      await keywords(
        'source.js',
        '"MATCH (a, b) AGAINST (?)"; `\nCREATE TABLE a (b int)\nMATCH (n:A)`; // "MATCH (n:A)"',
      ),
      '',
    );
    assert.equal(
      await keywords('source.python', 'def f():\n  """\n  MATCH (n:A) finds\n  """\n  return "Match (a) with (b)"'),
      '',
    );
    assert.equal(await keywords('text.html.markdown', '````text\n```cypher\nMATCH (n:A)\n```\n````'), '');
  });
});
