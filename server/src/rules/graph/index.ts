import type { Rule } from '../rule';

export const GRAPH_RULES: readonly Rule[] = [];
