import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { SAVED_AS, useFolder } from './support';

const MESSY = '// Zoë\nmatch (n:Person)   return n.name;\n';
const TIDY = '// Zoë\nMATCH (n:Person)\nRETURN n.name;\n';

describe('cypher-lens format', () => {
  const { cli, write, text, bytes, resolve } = useFolder();

  it('prints the result, and leaves the file', () => {
    write({ 'q.cypher': MESSY });
    assert.deepEqual(cli(['format', 'q.cypher']), { code: 0, out: TIDY, err: '' });
    assert.equal(text('q.cypher'), MESSY);
  });

  it('formats standard input, even when it is empty', () => {
    write({ 'q.cypher': MESSY });
    assert.equal(cli(['format'], { input: MESSY }).out, TIDY);
    assert.deepEqual(cli(['format'], { input: '' }), { code: 0, out: '', err: '' });
  });

  it('takes the indentation and the line width', () => {
    const input = 'MATCH (n) RETURN n.firstName AS first, n.lastName AS last';
    assert.doesNotMatch(cli(['format'], { input }).out, /^\s+n/m);
    assert.match(cli(['format', '--line-width=30', '--indent=4'], { input }).out, /^ {4}n\.lastName/m);
    assert.match(cli(['format', '--line-width=30', '--tabs'], { input }).out, /^\tn\.lastName/m);
  });

  it('lists what would change with --check, and passes after --write', () => {
    write({ 'messy.cypher': MESSY, 'tidy.cypher': TIDY, 'app.js': 'let  a' });
    const { code, out } = cli(['format', '--check', '.']);
    assert.deepEqual([code, out, text('messy.cypher')], [1, 'messy.cypher\n', MESSY]);
    const untouched = statSync(resolve('tidy.cypher')).ino;
    assert.equal(cli(['format', '--write']).code, 0);
    assert.equal(cli(['format', '--check']).code, 0);
    assert.deepEqual(
      [text('messy.cypher'), text('app.js'), statSync(resolve('tidy.cypher')).ino],
      [TIDY, 'let  a', untouched],
    );
  });

  it('says that it left a broken statement as it is', () => {
    const { out, err } = cli(['format'], { input: `${MESSY}\nmatch (n  return;\n` });
    assert.equal(out, `${TIDY}\nmatch (n  return;\n`);
    assert.match(err, /^<stdin>:5: left unformatted: 1 statement/);
  });

  for (const [form, save] of Object.entries(SAVED_AS)) {
    it(`keeps ${form}`, () => {
      write({ 'q.cypher': save(MESSY) });
      assert.equal(cli(['format', '--write', 'q.cypher']).code, 0);
      assert.deepEqual(bytes('q.cypher'), save(TIDY));
    });
  }

  it('writes through a link, keeps the permissions, and leaves no other file', function () {
    if (process.platform === 'win32') this.skip();
    write({ 'real.cypher': MESSY });
    chmodSync(resolve('real.cypher'), 0o762);
    symlinkSync('real.cypher', resolve('link.cypher'));
    cli(['format', '--write', 'link.cypher']);
    assert.equal(text('real.cypher'), TIDY);
    assert.equal(statSync(resolve('real.cypher')).mode & 0o777, 0o762);
    assert.ok(lstatSync(resolve('link.cypher')).isSymbolicLink());
    assert.deepEqual(readdirSync(resolve('.')).sort(), ['link.cypher', 'real.cypher']);
  });

  for (const args of ['--write app.js', '--write -', '--write --check .', 'absent.cypher']) {
    it(`refuses ${args}`, () => {
      write({ 'app.js': 'let  a' });
      assert.deepEqual([cli(['format', ...args.split(' ')]).code, text('app.js')], [2, 'let  a']);
    });
  }
});
