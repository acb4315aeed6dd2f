import assert from 'node:assert/strict';
import { builtInCatalog } from '../../../server/src/catalog/catalog';
import { clauseDoc, functionDoc, keywordEntries, procedureDoc } from '../../../server/src/catalog/docs';
import { apocFunctionEntries, apocProcedureEntries } from '../../../server/src/catalog/docs/apoc';

describe('docs', () => {
  const catalogs = [
    builtInCatalog(404, 5),
    builtInCatalog(526, 5),
    builtInCatalog(202608, 5),
    builtInCatalog(202608, 25),
  ];
  const ownNames = (routines) =>
    new Set<string>(routines.map(({ name }) => name).filter((name) => !name.startsWith('apoc.')));

  it('has a summary, a link and an example that calls it for every built-in function', () => {
    for (const name of ownNames(catalogs.flatMap((catalog) => catalog.allFunctions()))) {
      const doc = functionDoc(name);
      assert.ok(doc?.summary, name);
      assert.ok(doc.example?.toLowerCase().includes(`${name.toLowerCase()}(`), name);
      assert.match(doc.link, /^https:\/\/neo4j\.com\/docs\/cypher-manual\//);
    }
  });

  it('has a summary for every built-in procedure', () => {
    for (const name of ownNames(catalogs.flatMap((catalog) => catalog.allProcedures())))
      assert.ok(procedureDoc(name)?.summary, name);
  });

  it('describes only APOC routines that exist, as what they are', () => {
    for (const name of apocFunctionEntries().flatMap(({ names }) => names))
      assert.ok(catalogs[1].functions(name).length, name);
    for (const name of apocProcedureEntries().flatMap(({ names }) => names))
      assert.ok(catalogs[1].procedure(name), name);
  });

  it('gives each run of keywords one doc', () => {
    const names = keywordEntries().flatMap((entry) => entry.names);
    assert.deepEqual(
      names.filter((name, index) => names.indexOf(name) !== index),
      [],
    );
    assert.match(clauseDoc('OPTIONAL MATCH')?.link ?? '', /clauses\/optional-match/);
  });

  it('has nothing for other names', () => {
    assert.deepEqual(
      [clauseDoc('SELECT'), functionDoc('constructor'), procedureDoc('DB.labels')],
      [undefined, undefined, undefined],
    );
  });
});
