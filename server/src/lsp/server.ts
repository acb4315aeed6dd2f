import * as lsp from 'vscode-languageserver';
import { name, version } from '../../../package.json';
import {
  CONNECTION_NOTIFICATION,
  type ConnectionParams,
  PARAMETERS_NOTIFICATION,
  type ParametersParams,
  SPLIT_REQUEST,
  type SplitParams,
  STATEMENTS_REQUEST,
  type StatementsParams,
} from '../messages';
import { LanguageService } from '../service';
import { codeActions } from './code-actions';
import { Documents, pathOf } from './documents';

export function serve(connection: lsp.Connection): void {
  const logFailure = (what: string, error: unknown): void =>
    connection.console.error(`${what} failed: ${error instanceof Error ? error.stack : String(error)}`);
  const service = new LanguageService(logFailure);
  const documents = new Documents(connection, service, logFailure);
  let client: lsp.ClientCapabilities = {};

  connection.onInitialize((params) => {
    client = params.capabilities ?? {};
    documents.asksForSettings = client.workspace?.configuration ?? false;
    const roots = params.workspaceFolders?.map(({ uri }) => uri) ?? [params.rootUri ?? ''];
    documents.folders = roots.flatMap((uri) => pathOf(uri) ?? []);
    return {
      serverInfo: { name, version },
      capabilities: {
        textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
        codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix, lsp.CodeActionKind.SourceFixAll] },
      },
    };
  });

  connection.onDidOpenTextDocument(({ textDocument }) => documents.open(textDocument));
  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) =>
    documents.change(textDocument.uri, textDocument.version, contentChanges),
  );
  connection.onDidCloseTextDocument(({ textDocument }) => documents.close(textDocument.uri));
  connection.onDidSaveTextDocument(() => documents.reloadProjects());
  connection.onDidChangeWatchedFiles(() => documents.reloadProjects());
  connection.onDidChangeConfiguration(({ settings }) => documents.reloadSettings(settings?.cypher));

  connection.onNotification(CONNECTION_NOTIFICATION, ({ server }: ConnectionParams) => {
    service.setConnection(server);
    documents.checkAll();
  });
  connection.onNotification(PARAMETERS_NOTIFICATION, ({ parameters }: ParametersParams) => {
    service.setParameters(parameters);
    documents.checkAll();
  });
  connection.onRequest(SPLIT_REQUEST, ({ text }: SplitParams) => service.split(text));
  connection.onRequest(STATEMENTS_REQUEST, async ({ uri, ranges }: StatementsParams) =>
    (await documents.ready(uri)) ? service.statements(uri, ranges) : [],
  );
  connection.onCodeAction(async (params) => {
    const document = await documents.ready(params.textDocument.uri);
    return document ? codeActions(service, document, params) : [];
  });
  connection.listen();
}
