import { apocConfigKey } from '../apoc/config-key';
import { apocDateFormat } from '../apoc/date-format';
import { apocPathFilter } from '../apoc/path-filter';
import { unforwardedParameter } from '../apoc/unforwarded-parameter';
import type { Rule } from '../rule';
import { cartesianProduct } from './cartesian-product';
import { droppedVariable } from './dropped-variable';
import { duplicatingMerge } from './duplicating-merge';
import { forgottenColon } from './forgotten-colon';
import { impossibleComparison } from './impossible-comparison';
import { missingIndex } from './missing-index';
import { mistakenOperator } from './mistaken-operator';
import { nullComparison } from './null-comparison';
import { optionalCount } from './optional-count';
import { unboundedPath } from './unbounded-path';
import { unconnectedLabels } from './unconnected-labels';
import { unknownLabel } from './unknown-label';
import { unknownMapKey } from './unknown-map-key';
import { unknownProperty } from './unknown-property';
import { unknownRelationshipType } from './unknown-relationship-type';
import { unusedVariable } from './unused-variable';
import { wrongDirection } from './wrong-direction';

/** The rules for what the server accepts, and what is probably not meant or is slow. */
export const GRAPH_RULES: readonly Rule[] = [
  unknownLabel,
  unknownRelationshipType,
  unknownProperty,
  unknownMapKey,
  wrongDirection,
  unconnectedLabels,
  impossibleComparison,
  nullComparison,
  mistakenOperator,
  forgottenColon,
  droppedVariable,
  duplicatingMerge,
  optionalCount,
  unforwardedParameter,
  apocPathFilter,
  apocDateFormat,
  apocConfigKey,
  cartesianProduct,
  unboundedPath,
  missingIndex,
  unusedVariable,
];
