import { encodeUtf8 } from '../../columnar/bytes.js';
import type { ScanFilter } from '../../plan/table.js';
import { isFloating, type DataType, type Field } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { boundComparator, type Bounds, type GroupFacts } from './facts.js';

type Operator = Extract<ScanFilter, { kind: 'compare' }>['operator'];

/** False if none of a group's rows can pass the filter. */
type GroupTest = (factsOf: (column: number) => GroupFacts) => boolean;

export function groupTest(filter: ScanFilter, schema: readonly Field[]): GroupTest {
  if ('filters' in filter) {
    const tests = filter.filters.map((part) => groupTest(part, schema));
    return (factsOf) => tests[filter.kind === 'and' ? 'every' : 'some']((test) => test(factsOf));
  }
  if (filter.kind === 'isNull') return (factsOf) => factsOf(filter.column).nulls !== 0;
  const { dataType } = schema[filter.column];
  let tests: ((bounds: Bounds) => boolean)[] = [() => true];
  if (filter.kind === 'compare') tests = [boundsTest(filter.operator, filter.value, dataType)];
  if (filter.kind === 'in') tests = filter.values.map((value) => boundsTest('=', value, dataType));
  return (factsOf) => {
    const { rows, nulls, bounds } = factsOf(filter.column);
    return nulls !== rows && (!bounds || tests.some((test) => test(bounds)));
  };
}

function boundsTest(operator: Operator, constant: Value, dataType: DataType): (bounds: Bounds) => boolean {
  const compare = boundComparator(dataType);
  const value = typeof constant === 'string' ? encodeUtf8(constant) : constant;
  // Any group of floats may hold NaN, the greatest value.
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
