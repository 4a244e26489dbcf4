import { conjuncts } from '../../plan/build.js';
import type { Comparison, Expression, Literal } from '../../plan/expression.js';
import { semanticKey } from '../../plan/expression-properties.js';
import { asLookup } from '../expressions/in-lists.js';
import { groupBy, productOf } from '../lists.js';
import {
  type Bounds,
  type ColumnEstimate,
  columnOf,
  type Columns,
  stepOf,
  toNumber,
} from './column-estimate.js';
import { keyMatchFraction } from './join-rows.js';

// Guesses for conditions that statistics say nothing about.
const INEQUALITY = 1 / 3;
const PATTERN = 0.1;
const ANYTHING = 0.5;
/** A column that is compared with a constant and has no known count is taken to be a category. */
const CATEGORIES = 20;
/** The share of rows that may lie beyond bounds which hold only the typical values. */
const OUTLIERS = 0.01;

const PATTERN_FUNCTIONS = new Set(['like', 'contains', 'startswith', 'endswith']);

/** The share of rows that meet a condition. Different columns are taken to be independent. */
export function selectivity(condition: Expression, columns: Columns): number {
  const of = (operand: Expression): number => selectivity(operand, columns);
  switch (condition.kind) {
    case 'Literal':
      return condition.value === true ? 1 : 0;
    case 'And':
      return restrict(condition, columns).fraction;
    case 'Or':
      return 1 - productOf(condition.operands, (operand) => 1 - of(operand));
    case 'Not':
      return 1 - of(condition.child);
    case 'IsNull':
      return columnOf(condition.child, columns).nullFraction;
    case 'In':
      return lookupFraction(columnOf(condition.child, columns), condition.list.length);
    case 'Comparison':
      return comparisonFraction(condition, columns);
    case 'Call':
      return PATTERN_FUNCTIONS.has(condition.name) ? PATTERN : ANYTHING;
    default:
      return ANYTHING;
  }
}

/** The share of rows that meet a condition, and what is left of the columns that it compares with constants. */
export function restrict(condition: Expression, columns: Columns): { fraction: number; narrowed: Columns } {
  const narrowed = new Map<number, ColumnEstimate>();
  let fraction = 1;
  for (const group of independentGroups(conjuncts(condition))) {
    const [first] = group;
    const lookup = asLookup(first);
    const value = isBound(first) ? first.left : lookup?.child;
    if (!value) {
      fraction *= selectivity(first, columns);
      continue;
    }
    const column = (value.kind === 'Attribute' && narrowed.get(value.id)) || columnOf(value, columns);
    const [share, remaining] = lookup
      ? withValues(column, lookup.list.length)
      : withinRange(column, group as Comparison[]);
    fraction *= share;
    if (value.kind === 'Attribute') narrowed.set(value.id, { ...remaining, nullFraction: 0 });
  }
  return { fraction, narrowed };
}

/** The bounds on one value make one range. Any other condition is a group by itself. */
export function independentGroups(conditions: readonly Expression[]): Expression[][] {
  return [...groupBy(conditions, (part) => (isBound(part) ? semanticKey(part.left) : part)).values()];
}

function isBound(condition: Expression): condition is Comparison & { readonly right: Literal } {
  return condition.kind === 'Comparison' && condition.right.kind === 'Literal' && isInequality(condition);
}

function isInequality({ operator }: Comparison): boolean {
  return operator !== '=' && operator !== '<=>';
}

function comparisonFraction(comparison: Comparison, columns: Columns): number {
  const left = columnOf(comparison.left, columns);
  if (isBound(comparison)) return withinRange(left, [comparison])[0];
  if (isInequality(comparison)) return ANYTHING;
  if (comparison.right.kind === 'Literal') return lookupFraction(left, 1);
  return keyMatchFraction([{ left, right: columnOf(comparison.right, columns) }]);
}

function lookupFraction({ distinct, basis, bounds, nullFraction }: ColumnEstimate, count: number): number {
  const values =
    basis === 'limit' && !bounds ? Math.min(distinct, Math.max(CATEGORIES, 2 * count)) : distinct;
  return Math.min(1, count / values) * (1 - nullFraction);
}

function withValues(column: ColumnEstimate, count: number): [share: number, remaining: ColumnEstimate] {
  const distinct = Math.min(column.distinct, count);
  return [
    lookupFraction(column, count),
    { ...column, distinct, domain: Math.min(column.domain, count), basis: 'counted' },
  ];
}

function withinRange(
  column: ColumnEstimate,
  limits: readonly Comparison[],
): [share: number, remaining: ColumnEstimate] {
  const whole = column.bounds;
  const step = stepOf(limits[0].left.dataType);
  const bounds = whole && limits.reduce((sofar, limit) => tightened(sofar, limit, step), whole);
  let share = INEQUALITY ** Math.min(2, limits.length);
  if (whole && bounds) {
    const span = whole.max - whole.min + step;
    share = span > 0 ? (bounds.max - bounds.min + step) / span : Number(bounds.min <= bounds.max);
    const margin = column.hasOutliers ? OUTLIERS : 0;
    share = Math.min(1 - margin, Math.max(margin, share));
  }
  const remaining = {
    ...column,
    distinct: Math.max(1, column.distinct * share),
    domain: Math.max(1, column.domain * share),
    bounds: bounds && bounds.min <= bounds.max ? bounds : undefined,
  };
  return [share * (1 - column.nullFraction), remaining];
}

function tightened(bounds: Bounds, { operator, right }: Comparison, step: number): Bounds {
  const at = right.kind === 'Literal' ? toNumber(right.value, right.dataType) : undefined;
  if (at === undefined) return bounds;
  const gap = operator.endsWith('=') ? 0 : step;
  return operator.startsWith('<')
    ? { min: bounds.min, max: Math.min(bounds.max, at - gap) }
    : { min: Math.max(bounds.min, at + gap), max: bounds.max };
}
