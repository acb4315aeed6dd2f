import type { Span } from '../edits';
import type { Name, NodeBase, PropertyKey, Variable, Word } from './base';
import type { Query, Where } from './clauses';
import type { LabelExpression, Labels, PathPattern } from './patterns';

export interface Literal extends NodeBase<'Literal'> {
  /** `symbol` is a bare word that a function takes as an argument: the NFC of `normalize(s, NFC)`. */
  type: 'integer' | 'float' | 'string' | 'boolean' | 'null' | 'symbol';
  /** A string's content with its escapes undone, a number as written, a word in upper case. */
  value: string;
}

export interface Parameter extends NodeBase<'Parameter'> {
  name: string;
  /** Written `{name}`, as before Neo4j 4.0. */
  braced?: boolean;
}

export interface ListLiteral extends NodeBase<'ListLiteral'> {
  items: Expression[];
}

export interface MapLiteral extends NodeBase<'MapLiteral'> {
  entries: MapEntry[];
}

export interface MapEntry extends NodeBase<'MapEntry'> {
  key: PropertyKey;
  value: Expression;
}

export interface MapProjection extends NodeBase<'MapProjection'> {
  subject: Variable;
  /** `key: value`, `.key`, `variable` or `.*`. */
  items: (MapEntry | PropertyKey | Variable | AllProperties)[];
}

export type AllProperties = NodeBase<'AllProperties'>;

export interface Parenthesized extends NodeBase<'Parenthesized'> {
  inner: Expression;
}

export interface Property extends NodeBase<'Property'> {
  subject: Expression;
  key: PropertyKey;
}

export interface Subscript extends NodeBase<'Subscript'> {
  subject: Expression;
  index: Expression;
}

export interface Slice extends NodeBase<'Slice'> {
  subject: Expression;
  from?: Expression;
  to?: Expression;
}

/** NOT, + or -. */
export interface Unary extends NodeBase<'Unary'> {
  operator: Word;
  operand: Expression;
}

interface Infix<Kind extends string> extends NodeBase<Kind> {
  left: Expression;
  operator: Word;
  right: Expression;
}

/** AND, OR or XOR. */
export type Logical = Infix<'Logical'>;
/** + - * / % ^ or ||. */
export type Arithmetic = Infix<'Arithmetic'>;
/** = <> != < > <= or >=. */
export type Comparison = Infix<'Comparison'>;
/** IN, CONTAINS, STARTS WITH, ENDS WITH or =~. */
export type Containment = Infix<'Containment'>;

/** `a < b < c`, which is not `(a < b) < c`. */
export interface ComparisonChain extends NodeBase<'ComparisonChain'> {
  operands: Expression[];
  operators: Word[];
}

interface Test<Kind extends string> extends NodeBase<Kind> {
  subject: Expression;
  negated: boolean;
  /** The words after the subject, up to the type or labels: `IS NOT NULL`, `IS TYPED`, `:`, `IS LABELED`. */
  operator: Word;
}

export type NullTest = Test<'NullTest'>;
export type NormalizedTest = Test<'NormalizedTest'>;

export interface TypeTest extends Test<'TypeTest'> {
  type: TypeName;
}

export interface LabelTest extends Test<'LabelTest'> {
  labels: Labels;
}

export interface TypeName extends NodeBase<'TypeName'> {
  /** One for each side of a `|`. `text` is the type's tokens in upper case, joined by spaces. */
  alternatives: (Word & { notNull: boolean })[];
}

export interface FunctionCall extends NodeBase<'FunctionCall'> {
  name: Name;
  /** DISTINCT or ALL. */
  modifier?: Word;
  /** `count(*)`. */
  star: boolean;
  arguments: Expression[];
  /** From the opening parenthesis to the closing one. */
  parentheses: Span;
}

/** `trim(LEADING 'x' FROM source)`. */
export interface Trim extends NodeBase<'Trim'> {
  characters?: Expression;
  source: Expression;
}

export interface Case extends NodeBase<'Case'> {
  subject?: Expression;
  branches: CaseBranch[];
  otherwise?: Expression;
}

export interface CaseBranch extends NodeBase<'CaseBranch'> {
  /** In `WHEN > 3` the condition is a Comparison whose left side is an empty CaseSubject. */
  conditions: Expression[];
  result: Expression;
}

export type CaseSubject = NodeBase<'CaseSubject'>;

interface Iterating<Kind extends string> extends NodeBase<Kind> {
  variable: Variable;
  list: Expression;
  where?: Where;
  projection?: Expression;
}

export type ListComprehension = Iterating<'ListComprehension'>;

/** ALL, ANY, NONE and SINGLE, and the removed FILTER and EXTRACT. */
export interface Iteration extends Iterating<'Iteration'> {
  keyword: Word;
}

/** REDUCE or ALLREDUCE. */
export interface Reduction extends NodeBase<'Reduction'> {
  keyword: Word;
  accumulator: Variable;
  initial: Expression;
  variable: Variable;
  list: Expression;
  step: Expression;
  predicate?: Expression;
}

export interface MapComprehension extends NodeBase<'MapComprehension'> {
  keyVariable: Variable;
  valueVariable: Variable;
  map: Expression;
  where?: Where;
  key: Expression;
  value: Expression;
}

/** A pattern used as a value, and `shortestPath(...)` in an expression. */
export interface PatternExpression extends NodeBase<'PatternExpression'> {
  path: PathPattern;
}

export interface PatternComprehension extends NodeBase<'PatternComprehension'> {
  path: PathPattern;
  where?: Where;
  projection: Expression;
}

/** EXISTS, COUNT or COLLECT. A bare pattern in the braces becomes a Match whose keyword is empty. */
export interface SubqueryExpression extends NodeBase<'SubqueryExpression'> {
  keyword: Word;
  query: Query;
}

export interface Interpolation extends NodeBase<'Interpolation'> {
  parts: Expression[];
}

export type Expression =
  | Literal
  | Parameter
  | Variable
  | ListLiteral
  | MapLiteral
  | MapProjection
  | Parenthesized
  | Property
  | Subscript
  | Slice
  | Unary
  | Logical
  | Arithmetic
  | Comparison
  | ComparisonChain
  | Containment
  | NullTest
  | NormalizedTest
  | TypeTest
  | LabelTest
  | FunctionCall
  | Trim
  | Case
  | CaseSubject
  | ListComprehension
  | Iteration
  | Reduction
  | MapComprehension
  | PatternExpression
  | PatternComprehension
  | SubqueryExpression
  | Interpolation;

export type ExpressionPart = MapEntry | AllProperties | CaseBranch | TypeName | LabelExpression;
