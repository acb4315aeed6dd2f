import { Catalogs, type Environment } from '../analysis/environment';
import { NEWEST_RELEASE, parseRelease } from '../catalog/target';
import type { ConnectedServer } from '../messages';
import type { GraphSchema } from '../schema/graph';
import { KnownGraph } from '../schema/known-graph';
import { unquoteName } from '../syntax/names';
import type { ParsedStatement } from '../syntax/parse';
import type { Piece } from '../syntax/split';
import type { Project } from './options';
import { afterParamCommand } from './param-command';

/**
 * What holds at one place in a script. It never changes, so a result stays good for as long as its statement meets
 * the same object.
 */
export interface ScriptState {
  environment: Environment;
  /** The database that the schema describes, in lower case. */
  home: string;
  /** A `:use` has left that database. */
  away: boolean;
}

const DEFAULT_DATABASE = 'neo4j';

/** The state at the top of a file: the connected server has its say, then the project. */
export class InitialStates {
  private server: ConnectedServer | null = null;
  private parameters: Record<string, string> = {};
  private states = new WeakMap<Project, ScriptState>();
  private readonly builtIn = new Catalogs();
  private readonly bySchema = new WeakMap<GraphSchema, Pick<Environment, 'graph' | 'catalogs'>>();

  setServer(server: ConnectedServer | null): void {
    this.server = server;
    this.states = new WeakMap();
  }

  setParameters(parameters: Record<string, string>): void {
    this.parameters = parameters;
    this.states = new WeakMap();
  }

  of(project: Project): ScriptState {
    let state = this.states.get(project);
    if (!state) this.states.set(project, (state = this.create(project)));
    return state;
  }

  private create(project: Project): ScriptState {
    const { server, parameters } = this;
    const target = server
      ? { release: parseRelease(server.release) ?? NEWEST_RELEASE, cypher: server.cypher }
      : { release: project.release ?? NEWEST_RELEASE, cypher: project.cypher };
    const connected = Boolean(server?.schema?.procedures && server.schema.functions);
    const environment = { target, connected, parameters, ...this.knowledgeOf(server?.schema ?? project.schema) };
    return { environment, home: server?.database?.toLowerCase() ?? DEFAULT_DATABASE, away: false };
  }

  private knowledgeOf(schema: GraphSchema | undefined): Pick<Environment, 'graph' | 'catalogs'> {
    if (!schema) return { catalogs: this.builtIn };
    let known = this.bySchema.get(schema);
    if (!known) {
      const catalogs = (schema.procedures ?? schema.functions) ? new Catalogs(schema) : this.builtIn;
      this.bySchema.set(schema, (known = { graph: new KnownGraph(schema), catalogs }));
    }
    return known;
  }
}

export function afterCommand(state: ScriptState, { name, argument }: NonNullable<Piece['command']>): ScriptState {
  if (name === 'use') {
    const away = argument !== '' && unquoteName(argument).toLowerCase() !== state.home;
    return away === state.away ? state : { ...state, away };
  }
  if (name !== 'param' && name !== 'params') return state;
  const parameters = afterParamCommand(state.environment.parameters ?? {}, argument);
  return { ...state, environment: { ...state.environment, parameters } };
}

/** In another database our schema says nothing. */
export function environmentFor(state: ScriptState, parsed: ParsedStatement): Environment {
  const { environment, home } = state;
  if (!environment.graph) return environment;
  const uses = parsed.nodes.filter((node) => node.kind === 'Use');
  const away = uses.length > 0 ? uses.some(({ graph }) => graph.name.toLowerCase() !== home) : state.away;
  return away ? { ...environment, graph: undefined } : environment;
}
