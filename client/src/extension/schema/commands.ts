import { homedir } from 'node:os';
import { commands, ProgressLocation, Uri, window, workspace } from 'vscode';
import type { GraphSchema } from '../../../../server/src/messages';
import type { Commands } from '../common/commands';
import { openQuery } from '../common/documents';
import type { Connector } from '../connections/connector';
import type { ResultsPanel } from '../results/panel';
import { entitySample } from '../sidebar/sampleQueries';
import type { SchemaTracker } from './tracker';

interface Parts {
  connector: Connector;
  results: ResultsPanel;
  schema: SchemaTracker;
}

export function schemaCommands({ connector, results, schema }: Parts): Commands {
  async function readAgain(): Promise<GraphSchema> {
    await window.withProgress({ location: ProgressLocation.Window, title: 'Reading the schema' }, () =>
      schema.refresh(),
    );
    return schema.settled();
  }

  async function showDiagram(): Promise<void> {
    const link = await connector.require();
    if (!link) return;
    results.showSchema({
      schema: await schema.settled(),
      database: link.connection.database,
      openSampleQuery: (entity, name) =>
        openQuery(`${entitySample({ kind: entity === 'node' ? 'label' : 'type', name })};\n`),
    });
  }

  async function writeFile(given: unknown): Promise<void> {
    if (!(await connector.require())) return;
    const target = given instanceof Uri ? given : await askTarget();
    if (!target) return;
    await workspace.fs.writeFile(target, Buffer.from(`${JSON.stringify(await readAgain(), null, 2)}\n`));
    await commands.executeCommand('vscode.open', target);
  }

  return {
    'cypher.refreshSchema': async () => (await connector.require()) && readAgain(),
    'cypher.showSchemaDiagram': showDiagram,
    'cypher.writeSchemaFile': writeFile,
  };
}

function askTarget(): Thenable<Uri | undefined> {
  const folder = workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir());
  const defaultUri = Uri.joinPath(folder, 'graph.schema.json');
  return window.showSaveDialog({ title: 'Write Schema File', defaultUri, filters: { JSON: ['json'] } });
}
