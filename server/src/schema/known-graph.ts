import type { GraphSchema } from './graph';

export class KnownGraph {
  constructor(readonly schema: GraphSchema) {}
}
