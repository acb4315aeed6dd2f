import assert from 'node:assert/strict';
import { redactQuotations, redactSecrets } from '../../../../client/src/database/model';

/** Secrets are marked «so». */
function check(marked: string) {
  it(marked, () => assert.equal(redactSecrets(marked.replace(/[«»]/g, '')), marked.replace(/«[^»]*»/g, '***')));
}

describe('redactSecrets', () => {
  describe('user and alias commands', () => {
    check("CREATE USER bob SET PASSWORD «'s3cret'» CHANGE NOT REQUIRED");
    check('alter user bob set encrypted password /* new */ «"a\\"b"»;');
    check("ALTER CURRENT USER SET PASSWORD FROM «'old'» TO «'new'»");
    check("ALTER CURRENT USER SET PASSWORD FROM $old TO «'new'»");
    check("CREATE USER bob SET AUTH 'native' { SET PASSWORD «'s3cret'» }");
    check("CREATE ALIAS a FOR DATABASE b AT 'neo4j+s://host' USER bob PASSWORD «'s3cret'»");
    check("ALTER ALIAS a SET DATABASE PASSWORD «'s3cret'»");
    check('CREATE USER bob SET PASSWORD $password');
    check('ALTER USER bob SET PASSWORD CHANGE REQUIRED');
  });

  describe('text that does not parse', () => {
    check("CREATE USER bob SET PASSWORD «'never closed»");
    check('CREATE USER bob SET PASSWORD «s3cret!» CHANGE REQUIRED');
    check("CREATE USER bob SET PASWORD «'s3cret'»");
    check("CREATE USER bob SET PASSWORD «'it's mine'»");
    check("CREATE USER bob SET PASWORD «'s3cret'»");
    check("CREATE USER 'bob SET PASSWORD «'s3cret'»");
    check("// CREATE USER bob SET PASSWORD «'s3cret'»\nRETURN 1");
  });

  describe('addresses and arguments', () => {
    check("LOAD CSV FROM 'https://bob:«p@ss/w:rd»@host/a.csv' AS row RETURN row");
    check("CALL apoc.load.jdbc('jdbc:mysql://host:3306/db?user=bob&password=«s3cret»&ssl=1', 't')");
    check("CALL apoc.load.jdbc('jdbc:oracle:thin:bob/«s3cret»@host:1521/db', 't')");
    check("CALL apoc.load.jsonParams(url, {Authorization: «'Bearer abc'», `api-key`: «'k'»}, null)");
    check("RETURN {password: «' s3cret'»}, 'https://«abcdefghij0123456789»@host/a'");
    check("CALL dbms.security.createUser('bob', «'s3cret'», false)");
    check("CALL apoc.systemdb.execute('ALTER USER bob SET PASSWORD «\\'s3cret\\'»')");
    check("WITH «'s3cret'» AS password MATCH (u) WHERE u.password = «'x y'» RETURN u");
  });

  describe('parameters', () => {
    check(':param id => «42»\nRETURN $id');
    check(":param name: «'a;b'»; RETURN 1");
    check(':params «{\n  a: 1,\n  b: [2]\n}»\nRETURN 1');
    check(':param «a 1»');
    check(':param clear');
    check(':params\nRETURN 1');
  });

  describe('ordinary text', () => {
    check("RETURN 'enter your password' AS prompt, 'Password: ' + x, 'b'");
    check("MATCH (token:Token)-->(secret:`A b`) SET token.name = 'x' RETURN token.password AS p");
    check("LOAD CSV FROM 'https://host:8080/@a/b.csv' AS row RETURN 'bob@example.com'");
    check("CREATE user = (:User {name: 'Bob'})");
  });

  it('masks a secret that an error message quotes', () => {
    const statement = 'CREATE USER bob SET PASSWORD s3cret';
    assert.equal(redactQuotations("Invalid input 's3cret'", statement), "Invalid input '***'");
  });
});
