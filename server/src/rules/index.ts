import { ERROR_RULES } from './errors';
import { GRAPH_RULES } from './graph';
import type { Rule } from './rule';

/** Where two errors overlap, the rule that is listed first is the one reported. */
export const RULES: readonly Rule[] = [...ERROR_RULES, ...GRAPH_RULES];
