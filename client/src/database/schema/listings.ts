/** From the rows of SHOW commands to the schema's lists. */
import type { Field, FunctionSignature, IndexSchema, ProcedureSignature } from '../../../../server/src/messages';
import { defined } from '../bolt/summary';
import type { FieldRow, FunctionRow, IndexRow, ProcedureRow, RoutineRow } from './queries';
import { normaliseType } from './type-names';

export function indexSchema({ name, type, entityType, labelsOrTypes, properties }: IndexRow): IndexSchema {
  return { name, type, entity: entityType, labelsOrTypes: labelsOrTypes ?? [], properties: properties ?? [] };
}

export function procedureSignature(row: ProcedureRow): ProcedureSignature {
  const isDeprecated = row.isDeprecated ?? row.option?.deprecated;
  return { ...routine({ ...row, isDeprecated }), outputs: row.returnDescription.map(field), mode: row.mode };
}

export function functionSignature(row: FunctionRow): FunctionSignature {
  return defined({
    ...routine(row),
    returns: normaliseType(row.returnDescription),
    aggregating: row.aggregating || undefined,
    builtIn: row.isBuiltIn || undefined,
  });
}

function routine(row: RoutineRow): Omit<ProcedureSignature, 'outputs' | 'mode'> {
  return defined({
    name: row.name,
    arguments: row.argumentDescription.map(field),
    description: row.description || undefined,
    deprecated: row.isDeprecated || undefined,
    deprecatedBy: row.deprecatedBy || undefined,
  });
}

function field(row: FieldRow): Field {
  return defined({
    name: row.name,
    type: normaliseType(row.type),
    default: row.default?.replace(/^DefaultParameterValue\{value=(.*), type=.*\}$/s, '$1'),
    deprecated: row.isDeprecated || undefined,
  });
}
