import type { Analysis } from '../../analysis/analysis';
import { nodeAt } from '../../syntax/tree';
import type * as A from '../../syntax/ast';
import { isSurely, NODE, RELATIONSHIP } from '../../analysis/types';
import type { Occurrence } from './variables';

/** A name that means the same in every statement. Two are the same if `kind` and `name` are. */
export interface NameOccurrence extends Occurrence {
  kind: 'label' | 'relationshipType' | 'property' | 'parameter';
  name: string;
}

export declare function nameOccurrences(analysis: Analysis): NameOccurrence[];
export declare function nameAt(analysis: Analysis, offset: number): NameOccurrence | undefined;
