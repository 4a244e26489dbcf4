import { encodeUtf8 } from '../../../columnar/bytes.js';
import type { ScanFilter } from '../../../plan/table.js';
import { isFloating, type DataType, type Field } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import { boundComparator, type Bounds, type ChunkFacts } from './chunk-facts.js';

type Operator = Extract<ScanFilter, { kind: 'compare' }>['operator'];

/** Gives a test of a row group, by its position in the table: false if none of its rows can pass the filter. */
export function rowGroupTest(
  filter: ScanFilter,
  schema: readonly Field[],
  factsOf: (column: number) => readonly ChunkFacts[],
): (group: number) => boolean {
  if ('filters' in filter) {
    const tests = filter.filters.map((part) => rowGroupTest(part, schema, factsOf));
    return (group) => tests[filter.kind === 'and' ? 'every' : 'some']((test) => test(group));
  }
  const facts = factsOf(filter.column);
  if (filter.kind === 'isNull') return (group) => facts[group].nulls !== 0;
  const { dataType } = schema[filter.column];
  let tests: ((bounds: Bounds) => boolean)[] = [() => true];
  if (filter.kind === 'compare') tests = [boundsTest(filter.operator, filter.value, dataType)];
  if (filter.kind === 'in') tests = filter.values.map((value) => boundsTest('=', value, dataType));
  return (group) => {
    const { rows, nulls, bounds } = facts[group];
    return nulls !== rows && (!bounds || tests.some((test) => test(bounds)));
  };
}

function boundsTest(operator: Operator, constant: Value, dataType: DataType): (bounds: Bounds) => boolean {
  const compare = boundComparator(dataType);
  const value = typeof constant === 'string' ? encodeUtf8(constant) : constant;
  // Any chunk of floats may hold NaN, the greatest value.
  if (isFloating(dataType) && (operator.startsWith('>') || Number.isNaN(value))) return () => true;
  switch (operator) {
    case '=':
      return ({ min, max }) => compare(min, value) <= 0 && compare(max, value) >= 0;
    case '<':
      return ({ min }) => compare(min, value) < 0;
    case '<=':
      return ({ min }) => compare(min, value) <= 0;
    case '>':
      return ({ max }) => compare(max, value) > 0;
    case '>=':
      return ({ max }) => compare(max, value) >= 0;
  }
}
