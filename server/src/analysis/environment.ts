import { builtInCatalog, type Catalog, serverCatalog } from '../catalog/catalog';
import type { FunctionSignature, ProcedureSignature } from '../catalog/routines';
import type { Dialect, Target } from '../catalog/target';
import type { KnownGraph } from '../schema/known-graph';
import type { Input } from './inference/inferred';

/** Builds each dialect's catalog once. Keep one for as long as the server's lists stay the same. */
export class Catalogs {
  private readonly built = new Map<number, Catalog>();

  constructor(private readonly listed: { functions?: FunctionSignature[]; procedures?: ProcedureSignature[] } = {}) {}

  of({ release, cypher }: Dialect): Catalog {
    const key = release * 100 + cypher;
    let catalog = this.built.get(key);
    if (!catalog) {
      const { functions, procedures } = this.listed;
      catalog = builtInCatalog(release, cypher);
      if (functions ?? procedures) catalog = serverCatalog(catalog, functions, procedures);
      this.built.set(key, catalog);
    }
    return catalog;
  }
}

/** All that a statement's meaning depends on beside its text. */
export interface Environment {
  target: Target;
  catalogs: Catalogs;
  /** The lists in `catalogs` are those of a server that is connected now, so a name that they lack is an error. */
  connected?: boolean;
  graph?: KnownGraph;
  /** The known parameters, each as the text of a Cypher literal. */
  parameters?: Readonly<Record<string, string>>;
  /** The variables that the host of an embedded statement supplies. */
  inputs?: readonly Input[];
  /** The text may be part of a query: it may use variables that it does not declare, and stop anywhere. */
  partial?: boolean;
}
