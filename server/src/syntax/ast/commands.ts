import type { LabelName, Name, NodeBase, PropertyKey, Word } from './base';
import type { ClauseBase, Where, Yield } from './clauses';
import type { Expression, FunctionCall, MapLiteral, Parameter, Property, TypeName } from './expressions';
import type { PathPattern } from './patterns';

interface CommandBase<Kind extends string> extends ClauseBase<Kind> {
  /** All its own keywords in order, which is what tells one form of a command from another. */
  words: Word[];
}

interface SchemaCommandBase<Kind extends string> extends CommandBase<Kind> {
  action: 'create' | 'drop';
  name?: Name | Parameter;
  pattern?: PathPattern;
  options?: MapLiteral | Parameter;
}

export interface IndexCommand extends SchemaCommandBase<'IndexCommand'> {
  /** RANGE, TEXT, POINT, VECTOR, FULLTEXT, LOOKUP or BTREE. */
  indexType?: Word;
  properties: Property[];
  /** Written `ON EACH [...]`. */
  listed: boolean;
  /** The `labels(n)` or `type(r)` of a lookup index. */
  lookup?: FunctionCall;
  /** A vector index's `WITH [...]`. */
  filterProperties: Property[];
  oldTarget?: OldIndexTarget;
}

/** The removed `ON :Label(property)`. */
export interface OldIndexTarget extends NodeBase<'OldIndexTarget'> {
  label: LabelName;
  keys: PropertyKey[];
}

export interface ConstraintCommand extends SchemaCommandBase<'ConstraintCommand'> {
  /** FOR, or the removed ON. */
  preposition?: Word;
  requirement?: Requirement;
}

/** Its keyword is REQUIRE, or the removed ASSERT. */
export interface Requirement extends ClauseBase<'Requirement'> {
  /** `exists` is the removed `exists(n.p)`. */
  demand: 'unique' | 'key' | 'not null' | 'type' | 'exists';
  /** NODE, RELATIONSHIP or REL. */
  entity?: Word;
  properties: Property[];
  type?: TypeName;
}

/** SHOW and TERMINATE. */
export interface ShowCommand extends CommandBase<'ShowCommand'> {
  subject: ShowSubject;
  arguments: (Expression | Name)[];
  yield?: Yield;
  where?: Where;
}

export type ShowSubject =
  | 'indexes'
  | 'constraints'
  | 'procedures'
  | 'functions'
  | 'transactions'
  | 'terminate'
  | 'settings'
  | 'graph type'
  | 'databases'
  | 'aliases'
  | 'servers'
  | 'users'
  | 'roles'
  | 'privileges'
  | 'auth rules';

/** Databases, aliases, servers, users, roles, privileges and graph types. */
export interface AdminCommand extends CommandBase<'AdminCommand'> {
  /** The names of databases and aliases. */
  graphs: Name[];
  expressions: Expression[];
  /** The `FOR (n:Label) WHERE ...` of a privilege. */
  pattern?: PathPattern;
  where?: Where;
}

export type Command = IndexCommand | ConstraintCommand | ShowCommand | AdminCommand;
export type CommandDetail = OldIndexTarget | Requirement;
