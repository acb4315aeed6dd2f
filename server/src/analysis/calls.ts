/** Arguments against signatures, and what a call gives back. */
import type { Field, FunctionSignature } from '../catalog/routines';
import type { Expression, FunctionCall } from '../syntax/ast';
import type { Binder } from './binder';
import * as t from './types';

export function takes({ arguments: fields }: { arguments: Field[] }, count: number): boolean {
  return count <= fields.length && fields.slice(count).every((field) => field.default !== undefined);
}

/** The overloads that take this many arguments. */
export function overloadsFor(overloads: readonly FunctionSignature[], call: FunctionCall): FunctionSignature[] {
  const count = call.star ? 1 : call.arguments.length;
  const unlisted = count > 0 ? /^coalesce$/i : /^(local|zoned)_(date)?time$/i;
  // Servers list neither that `coalesce` takes any number, nor that GQL's names for the clock take none.
  return overloads.filter((overload) => takes(overload, count) || unlisted.test(overload.name));
}

/** What a routine declares as a map may be a node or a relationship too. */
export function declaredType(binder: Binder, name: string): t.Type {
  const widen = (type: t.Type): t.Type => ({
    kinds: type.kinds | (t.mayBe(type, t.MAP) ? t.ENTITY.kinds : 0),
    element: type.element && widen(type.element),
  });
  return widen(binder.signatureType(name));
}

export function checkArguments(binder: Binder, values: readonly Expression[], signatures: readonly Field[][]): boolean {
  return values.every((value, at) => {
    const wanted = signatures.map((fields) => binder.signatureType(fields[at]?.type ?? 'ANY'));
    return binder.require(value, t.either(...wanted));
  });
}

type Result = (types: t.Type[]) => t.Type;
const sameAsFirst: Result = ([first]) => first!;
const elementOfFirst: Result = ([first]) => t.elementOf(first!);
const listOfFirst: Result = ([first]) => t.listOf(first!);
const numericFirst: Result = ([first]) => ({ kinds: first!.kinds & t.either(t.NUMBER, t.DURATION).kinds });

/** The built-in functions whose result says more than their signature. */
const RESULTS: ReadonlyMap<string, Result> = new Map([
  ['collect', listOfFirst],
  ['collect_list', listOfFirst],
  ['head', elementOfFirst],
  ['last', elementOfFirst],
  ['tail', ([first]) => t.listOf(t.elementOf(first!))],
  ['reverse', ([first]) => ({ ...first!, kinds: first!.kinds & t.either(t.STRING, t.LIST).kinds })],
  ['min', sameAsFirst],
  ['max', sameAsFirst],
  ['abs', numericFirst],
  ['sum', numericFirst],
  ['avg', numericFirst],
  ['coalesce', t.commonType],
  ['properties', () => t.MAP],
]);

/** The first argument, where the server checks another type than it lists. */
const FIRST_ARGUMENTS: ReadonlyMap<string, t.Type> = new Map([
  ['tostring', t.SCALAR],
  ['exists', t.ANY],
]);

export function typeOfCall(binder: Binder, call: FunctionCall): t.Type {
  const { catalog } = binder.analysis;
  const overloads = overloadsFor(catalog.functions(call.name.name), call);
  const [first] = overloads;
  if (!first || !catalog.exact(first.name)) return t.ANY;
  const name = first.builtIn ? first.name.toLowerCase() : '';
  const firstArgument = FIRST_ARGUMENTS.get(name);
  const fits = firstArgument
    ? call.arguments.every((value) => binder.require(value, firstArgument))
    : checkArguments(
        binder,
        call.arguments,
        overloads.map((overload) => overload.arguments),
      );
  if (!fits) return t.ANY;
  const result = call.star ? undefined : RESULTS.get(name);
  if (result) return result(call.arguments.map((value) => binder.analysis.typeOf(value)));
  return t.either(...overloads.map((overload) => declaredType(binder, overload.returns)));
}
