import { valueIdentity } from '../../../columnar/key-bytes.js';
import { literal } from '../../../plan/build.js';
import type { Expression } from '../../../plan/expression.js';
import { semanticKey } from '../../../plan/expression-properties.js';
import { arrayType, VOID, type DataType, type StructType } from '../../../types/data-type.js';
import { valueComparator } from '../../../types/ordering.js';
import { holdsKind } from '../../../types/parts.js';
import type { Value } from '../../../types/value.js';
import { fold, valueOf } from '../../define-aggregates.js';
import { aggregate, expansion } from '../../define.js';
import { asCall } from '../../display.js';
import { mismatch } from '../../mismatch.js';
import { any, binary, constant, exactly, string, type TypedParameter } from '../../parameters.js';
import type { Signature } from '../../signature.js';
import { boxed } from './picking.js';
import { groupError, orElse } from './support.js';

function appendAll<T>(all: T[], more: readonly T[]): T[] {
  for (const item of more) all.push(item);
  return all;
}

export const allValues = fold<Value[], [Value]>('all_values', () => ({
  start: (): Value[] => [],
  add: (all, value: Value) => (all.push(value), all),
  merge: appendAll,
  finish: (all) => [...all],
}));

export const collectList = aggregate({
  name: 'collect_list',
  aliases: ['array_agg'],
  args: [any],
  summary: 'An array of the values that are not NULL.',
  examples: { 'collect_list(x) FROM VALUES (2), (NULL), (2) t(x)': '[2,2]' },
  display: (_, args) => asCall('collect_list', args),
  expand(args, site) {
    const dataType = arrayType(args[0].dataType, false);
    return orElse(allValues.over(args, { dataType, stateType: dataType }, site), []);
  },
});

export const distinctValues = fold<Map<unknown, Value>, [Value], Value[]>(
  'distinct_values',
  ({ argTypes: [type] }) => {
    const identity = valueIdentity(type);
    const add = (all: Map<unknown, Value>, value: Value): Map<unknown, Value> =>
      all.set(identity(value), value);
    const save = (all: Map<unknown, Value>): Value[] => [...all.values()];
    return {
      start: () => new Map<unknown, Value>(),
      add,
      save,
      merge: (all, saved: Value[]) => saved.reduce(add, all),
      finish: save,
    };
  },
);

export const collectSet = aggregate({
  name: 'collect_set',
  args: [any],
  summary: 'An array of the different values that are not NULL, in no particular order.',
  examples: { 'collect_set(x) FROM VALUES (2), (NULL), (2) t(x)': '[2]' },
  expand(args, site) {
    if (holdsKind(args[0].dataType, 'map'))
      throw mismatch('UNSUPPORTED_INPUT_TYPE', '`collect_set` cannot compare maps. Use collect_list.', site);
    const dataType = arrayType(args[0].dataType, false);
    return orElse(distinctValues.over(args, { dataType, stateType: dataType }, site), []);
  },
});

type Direction = [ascending: boolean, nullsFirst: boolean];

/** Each row is a value and then its sort keys. */
function byKeys(type: StructType, directions: readonly Direction[]): (a: Value[], b: Value[]) => number {
  const comparators = type.fields.slice(1).map(({ dataType }) => valueComparator(dataType));
  return (a, b) => {
    for (const [at, [ascending, nullsFirst]] of directions.entries()) {
      const [x, y] = [a[at + 1], b[at + 1]];
      const order =
        x === null || y === null
          ? (Number(y === null) - Number(x === null)) * (nullsFirst ? 1 : -1)
          : comparators[at](x, y) * (ascending ? 1 : -1);
      if (order !== 0) return order;
    }
    return 0;
  };
}

export const joinedValues = fold<Value[][], [Value, Value[]]>(
  'joined_values',
  ({ argTypes: [, rowType], dataType, settings }) => {
    const [separator, directions] = settings as [string | Uint8Array | null, Direction[]];
    const compare = byKeys(rowType as StructType, directions);
    return {
      start: (): Value[][] => [],
      add: (rows, _: Value, row: Value[]) => (rows.push(row), rows),
      merge: appendAll,
      finish(rows) {
        const values = rows.toSorted(compare).map(([value]) => value);
        if (dataType.kind === 'string') return values.join((separator as string | null) ?? '');
        const parts = values.flatMap((value, at) => (at > 0 && separator ? [separator, value] : [value]));
        return new Uint8Array(Buffer.concat(parts as Uint8Array[]));
      },
    };
  },
);

function joining(value: TypedParameter): Signature {
  const separator = { ...value, takes: (type: DataType) => type.kind === 'void' || value.takes(type) };
  return expansion({
    args: [value, constant({ ...separator, fallback: literal(null, VOID) })],
    expand([joined, between], site) {
      const order = site.withinGroup ?? [];
      const isValue = ({ child }: { child: Expression }): boolean =>
        semanticKey(child) === semanticKey(joined);
      if (site.distinct && (order.length > 1 || !order.every(isValue))) {
        throw groupError(
          'MISMATCH_WITH_DISTINCT_INPUT',
          'With DISTINCT, `listagg` can be ordered only by the value that it joins.',
          site,
        );
      }
      const row = boxed.resolve([joined, ...order.map(({ child }) => child)], site);
      const settings = [valueOf(between), order.map(({ ascending, nullsFirst }) => [ascending, nullsFirst])];
      return joinedValues.over(
        [joined, row],
        { dataType: joined.dataType, stateType: arrayType(row.dataType), settings },
        site,
      );
    },
  });
}

export const listAgg = aggregate({
  name: 'listagg',
  aliases: ['string_agg'],
  takes: ['withinGroup'],
  summary:
    'Joins the strings or binaries that are not NULL, with a separator if one is given, in the order of WITHIN GROUP.',
  examples: { "listagg(x, '-') WITHIN GROUP (ORDER BY x DESC) FROM VALUES ('a'), (NULL), ('b') t(x)": 'b-a' },
  display(name, args, _, site) {
    const keys = site?.withinGroup?.map(
      ({ ascending, nullsFirst }, at) =>
        `${site.orderNames![at]} ${ascending ? 'ASC' : 'DESC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`,
    );
    return `${asCall(keys ? 'listagg' : name, args)}${keys ? ` WITHIN GROUP (ORDER BY ${keys.join(', ')})` : ''}`;
  },
  overloads: [
    joining({
      ...string,
      convert: (type, ansi) => (type.kind === 'binary' ? undefined : string.convert(type, ansi)),
    }),
    joining(exactly(binary)),
  ],
});
