/** Functions and procedures as a server lists them. Types are Cypher 5's names, such as `LIST<STRING>` or `INTEGER | FLOAT`. */

export interface Field {
  name: string;
  type: string;
  /** Set on an argument that may be left out: its default, as the server prints it. */
  default?: string;
  deprecated?: boolean;
}

interface Routine {
  name: string;
  arguments: Field[];
  /** The server's own words. Only a connected server or a schema file supplies them. */
  description?: string;
  deprecated?: boolean;
  deprecatedBy?: string;
}

/** One overload: a function with several has one entry for each. */
export interface FunctionSignature extends Routine {
  returns: string;
  aggregating?: boolean;
  /** Part of the language, and not a user-defined or plugin function. */
  builtIn?: boolean;
}

export type ProcedureMode = 'DEFAULT' | 'READ' | 'WRITE' | 'SCHEMA' | 'DBMS';

export interface ProcedureSignature extends Routine {
  /** Empty for a procedure that returns nothing. */
  outputs: Field[];
  mode: ProcedureMode;
}
