import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { cached } from '../cache';
import { findOnPath, MissingToolError, run } from '../processes';
import type { Release } from './releases';

/** The folder with the release's `lib/` and `plugins/`. Neo4j is GPL: we run it, and never ship it. */
export function fetchNeo4j({ artifactVersion, apoc }: Release): Promise<string> {
  return cached(`neo4j-${artifactVersion}`, async (folder) => {
    const mvn = findOnPath('mvn');
    if (!mvn) {
      throw new MissingToolError(
        'Neo4j is fetched with Maven, and `mvn` is not on the PATH. Install it from https://maven.apache.org or ' +
          'with your package manager (apt install maven, brew install maven).',
      );
    }
    const maven = (...args: string[]): Promise<string> => run(mvn, ['--batch-mode', '-q', ...args], { cwd: folder });

    console.error(`Fetching Neo4j ${artifactVersion} (about 150 MB, once)…`);
    await writeFile(path.join(folder, 'pom.xml'), pom(artifactVersion));
    await maven('dependency:copy-dependencies', '-DincludeScope=runtime', '-DoutputDirectory=lib');
    if (apoc) await maven('dependency:copy', `-Dartifact=${apoc}`, '-DoutputDirectory=plugins');
  });
}

function pom(version: string): string {
  return `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>cypher-lens</groupId>
  <artifactId>sandbox</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <version>${version}</version>
    </dependency>
  </dependencies>
</project>
`;
}
