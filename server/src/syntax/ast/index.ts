import type { Name, PropertyKey } from './base';
import type { Clause, ClauseDetail, Query, Statement } from './clauses';
import type { CommandDetail } from './commands';
import type { Expression, ExpressionPart } from './expressions';
import type { PatternPart } from './patterns';

export type * from './base';
export type * from './clauses';
export type * from './commands';
export type * from './expressions';
export type * from './patterns';

export type Node =
  | Statement
  | Query
  | Clause
  | ClauseDetail
  | CommandDetail
  | PatternPart
  | Expression
  | ExpressionPart
  | Name
  | PropertyKey;

export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;
