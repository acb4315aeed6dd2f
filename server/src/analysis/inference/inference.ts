import type { Analysis } from '../analysis';

export class Inference {
  constructor(readonly analysis: Analysis) {}
}
