// A bare LSP client over stdio. The benchmark drives the built server with it too.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import * as lsp from 'vscode-languageserver/node';
import { FrameReader, FrameWriter } from '../../../server/src/lsp/stdio';

const FROM_SOURCE = ['--import', 'tsx', path.join(__dirname, '../../../server/src/lsp/main.ts'), '--stdio'];

export class Client {
  readonly process: ChildProcess;
  readonly connection: lsp.MessageConnection;
  readonly published: lsp.PublishDiagnosticsParams[] = [];
  readonly logged: string[] = [];
  readonly shown: string[] = [];
  private sentAt = 0;
  private receivedAt = 0;
  private readonly versions = new Map<string, number>();
  private readonly listeners = new Set<(params: lsp.PublishDiagnosticsParams) => void>();

  constructor(nodeArguments = FROM_SOURCE) {
    this.process = spawn(process.execPath, nodeArguments, { stdio: ['pipe', 'pipe', 'inherit', 'ipc'] });
    this.process.stdout!.on('data', () => (this.receivedAt = performance.now()));
    this.connection = lsp.createMessageConnection(
      new FrameReader(this.process.stdout!),
      new FrameWriter(this.process.stdin!),
    );
    this.connection.onNotification('textDocument/publishDiagnostics', (params: lsp.PublishDiagnosticsParams) => {
      this.published.push(params);
      for (const listener of this.listeners) listener(params);
    });
    this.connection.onNotification('window/logMessage', ({ message }) => void this.logged.push(message));
    this.connection.onNotification('window/showMessage', ({ message }) => void this.shown.push(message));
    this.connection.listen();
  }

  async initialize(params: Partial<lsp.InitializeParams> = {}): Promise<lsp.InitializeResult> {
    const all = { processId: null, rootUri: null, capabilities: {}, ...params };
    const result = await this.request<lsp.InitializeResult>('initialize', all);
    this.notify('initialized', {});
    return result;
  }

  request<Result>(method: string, params: object): Promise<Result> {
    return this.connection.sendRequest(method, params);
  }

  /** From sending the last notification to the last byte of what came back, without this client's own handling of it. */
  get lastExchangeMs(): number {
    return this.receivedAt - this.sentAt;
  }

  notify(method: string, params: object): void {
    this.sentAt = performance.now();
    void this.connection.sendNotification(method, params);
  }

  /** The next diagnostics for the document, of that version if one is given. */
  next(uri: string, version?: number): Promise<lsp.Diagnostic[]> {
    return new Promise((resolve) => {
      const listener = (params: lsp.PublishDiagnosticsParams): void => {
        if (params.uri !== uri || (version !== undefined && params.version !== version)) return;
        this.listeners.delete(listener);
        resolve(params.diagnostics);
      };
      this.listeners.add(listener);
    });
  }

  open(uri: string, text: string, languageId = 'cypher'): Promise<lsp.Diagnostic[]> {
    this.versions.set(uri, 1);
    this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
    return this.next(uri, 1);
  }

  /** Replaces the range, or else the whole text. */
  change(uri: string, text: string, range?: lsp.Range): Promise<lsp.Diagnostic[]> {
    const version = this.versions.get(uri)! + 1;
    this.versions.set(uri, version);
    this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text, range }] });
    return this.next(uri, version);
  }

  close(uri: string): Promise<lsp.Diagnostic[]> {
    this.notify('textDocument/didClose', { textDocument: { uri } });
    return this.next(uri);
  }

  /** Shuts the server down as the protocol says, and gives its exit code. */
  async stop(): Promise<number | null> {
    if (this.process.exitCode !== null) return this.process.exitCode;
    const exited = once(this.process, 'exit');
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    await exited;
    this.connection.dispose();
    return this.process.exitCode;
  }
}
