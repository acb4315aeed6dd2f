import type { Neo4jOptions } from '../../sandbox/neo4j/configuration';
import { parseVersion } from '../../sandbox/neo4j/releases';
import { Neo4jServer } from '../../sandbox/neo4j/server';

export type { Neo4jOptions, Neo4jServer };

/** A timeout for a hook that may have to fetch and start a server. */
export const SERVER_START_TIMEOUT_MS = 600_000;

export interface TestServer {
  uri: string;
  user: string;
  password: string;
  /** Call it in `after`. It stops the server only if `testServer` started it. */
  release(): Promise<void>;
}

/** `5.26`, `2026` or `4.4`, from NEO4J_TEST_VERSION. */
export const testVersion = () => parseVersion(process.env.NEO4J_TEST_VERSION);

/**
 * The server that all tests of a run share, so leave it as you found it. `npm test` starts it and passes it on in
 * NEO4J_TEST_URI and NEO4J_TEST_PASSWORD; without those, one is started for the caller.
 */
export async function testServer(): Promise<TestServer> {
  const { NEO4J_TEST_URI: uri, NEO4J_TEST_USER: user = 'neo4j', NEO4J_TEST_PASSWORD: password } = process.env;
  if (uri && password) return { uri, user, password, release: async () => {} };
  const server = await startPrivateServer();
  return { uri: server.uri, user: server.user, password: server.password, release: () => server.release() };
}

/** A server of the caller's own, to `stop`, `kill` and `restart`, or with other options. End it with `release`. */
export function startPrivateServer(options: Neo4jOptions = {}): Promise<Neo4jServer> {
  return Neo4jServer.start({ version: testVersion(), ...options });
}
