/** Turns the window of an OVER clause into the frame of a WindowCall. */
import { castTo } from '../functions/cast/resolve.js';
import type { CallSite } from '../functions/declaration.js';
import { describeTypes, mismatch } from '../functions/mismatch.js';
import { resolveFunction } from '../functions/registry.js';
import type { Expression, Frame, SortOrder, WindowCall } from '../plan/expression.js';
import { isConstant } from '../plan/expression-properties.js';
import type { FrameEdge, SortItem, WindowSpec } from '../plan/unresolved.js';
import { isOrderable, isTimestamp } from '../types/coercion.js';
import { decimalType, isNumeric, MAX_PRECISION, sameType, type DataType } from '../types/data-type.js';
import { isInterval } from '../types/interval.js';
import { valueComparator } from '../types/ordering.js';
import { callError } from './call-arguments.js';
import type { Place, Resolved, Resolver } from './place.js';

export interface ResolvedWindow extends Pick<
  WindowCall,
  'partitionBy' | 'order' | 'frame' | 'startValue' | 'endValue'
> {
  /** As it appears in the name of a column. */
  readonly name: string;
}

export function resolveOrder(
  items: readonly SortItem[],
  site: CallSite,
  place: Place,
  resolve: Resolver,
): { order: SortOrder[]; names: string[] } {
  const keys = items.map(({ child }) => resolve(child, place));
  const order = items.map(({ ascending, nullsFirst }, at): SortOrder => {
    const child = keys[at].expression;
    if (isOrderable(child.dataType))
      return { kind: 'SortOrder', child, ascending, nullsFirst, dataType: child.dataType };
    throw mismatch(
      'INVALID_ORDERING_TYPE',
      `Values of type ${describeTypes(child)} have no order. Sort by something else.`,
      site,
    );
  });
  return { order, names: keys.map(({ name }) => name) };
}

export function orderName({ ascending, nullsFirst }: SortOrder, name: string): string {
  return `${name} ${ascending ? 'ASC' : 'DESC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

interface Edge {
  /** As in a Frame. Where a range has an offset it is only the sign. */
  readonly position: number;
  /** The distance from the current row, negative for PRECEDING. */
  readonly offset?: Expression;
  readonly name: string;
}

function resolveEdge(
  { side, offset }: FrameEdge,
  site: CallSite,
  resolveOffset: (offset: NonNullable<FrameEdge['offset']>) => Resolved,
): Edge {
  if (side === 'current') return { position: 0, name: 'CURRENT ROW' };
  const sign = side === 'preceding' ? -1 : 1;
  if (!offset) return { position: sign * Infinity, name: `UNBOUNDED ${side.toUpperCase()}` };
  const { expression, name } = resolveOffset(offset);
  if (!isConstant(expression)) {
    throw callError('_LEGACY_ERROR_TEMP_0064', `The frame's bound ${name} must be a constant.`, site);
  }
  const signed = sign < 0 ? resolveFunction('negative', [expression], site) : expression;
  return { position: sign, offset: signed, name: `${name} ${side.toUpperCase()}` };
}

function rowsPosition({ position, offset }: Edge, site: CallSite): number {
  if (!offset) return position;
  const rows = offset.dataType.kind === 'int' ? site.evaluate!(offset) : null;
  if (rows !== null) return (rows as number) + 0;
  const reason = `A frame of ROWS needs bounds of type INT, but one is ${describeTypes(offset)}.`;
  throw mismatch('SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE', reason, site);
}

function takesOffset(key: DataType, offset: DataType): boolean {
  if (key.kind === 'date')
    return (
      offset.kind === 'int' ||
      offset.kind === 'yearMonthInterval' ||
      (offset.kind === 'dayTimeInterval' && offset.end === 'day')
    );
  if (isTimestamp(key)) return isInterval(offset) || offset.kind === 'calendarInterval';
  return key.kind === offset.kind;
}

/** An offset as the type that is added to the sort key. */
function rangeOffset(offset: Expression, order: readonly SortOrder[], site: CallSite): Expression {
  if (order.length > 1) {
    throw mismatch('RANGE_FRAME_MULTI_ORDER', 'A RANGE with an offset needs exactly one sort key.', site);
  }
  const key = order[0].dataType;
  const isPlain = isNumeric(offset.dataType) || offset.dataType.kind === 'string';
  const typed = isNumeric(key) && isPlain ? castTo(offset, key, site) : offset;
  if (takesOffset(key, typed.dataType) && (isNumeric(typed.dataType) || !isPlain)) return typed;
  const isCast = isPlain && ['string', 'boolean', 'binary'].includes(key.kind);
  const reason = `A RANGE over ${describeTypes(order[0])} cannot have an offset of type ${describeTypes(offset)}.`;
  throw mismatch(
    isCast ? 'SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE' : 'RANGE_FRAME_INVALID_TYPE',
    reason,
    site,
  );
}

function rangeEdge(edge: Edge, order: readonly SortOrder[], site: CallSite): Edge {
  if (!edge.offset) return edge;
  const offset = rangeOffset(edge.offset, order, site);
  // Behind a cast, Spark no longer sees that the offset is a negation.
  return {
    ...edge,
    offset,
    name: offset === edge.offset ? edge.name : edge.name.replace(/^(.*) PRECEDING$/, '(- $1) FOLLOWING'),
  };
}

function rangeValue(offset: Expression, { child, ascending }: SortOrder, site: CallSite): Expression {
  const moved = resolveFunction(ascending ? '+' : '-', [child, offset], site);
  const key = child.dataType;
  // A bound may lie between or beyond the values of the key's type, and need only be held in the same form.
  if (isInterval(key)) return moved;
  const wide =
    key.kind === 'decimal' ? decimalType(Math.min(key.precision + 1, MAX_PRECISION), key.scale) : key;
  return castTo(moved, wide, site);
}

function checkOrderOfEdges(start: Edge, end: Edge, site: CallSite): void {
  if (start.position === Infinity || end.position === -Infinity) {
    throw mismatch(
      'SPECIFIED_WINDOW_FRAME_INVALID_BOUND',
      `A frame cannot run from ${start.name} to ${end.name}.`,
      site,
    );
  }
  if (!start.offset || !end.offset) return;
  const { dataType } = start.offset;
  if (!sameType(dataType, end.offset.dataType)) {
    const reason = `The bounds of a frame need one type, but they are ${describeTypes(start.offset, end.offset)}.`;
    throw mismatch('SPECIFIED_WINDOW_FRAME_DIFF_TYPES', reason, site);
  }
  const [from, to] = [start.offset, end.offset].map(site.evaluate!);
  if (from !== null && to !== null && isOrderable(dataType) && valueComparator(dataType)(from, to) > 0) {
    throw mismatch(
      'SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON',
      `The frame starts at ${start.name}, after its end at ${end.name}.`,
      site,
    );
  }
}

function plainEdge(position: number, isOffset: boolean): Edge {
  if (position === 0 && !isOffset) return { position, name: 'CURRENT ROW' };
  const isOpen = !Number.isFinite(position);
  return {
    position,
    name: isOpen ? `UNBOUNDED ${position < 0 ? 'PRECEDING' : 'FOLLOWING'}` : `${position} FOLLOWING`,
  };
}

/** `fixed` is the frame of a function that allows no other. */
export function resolveWindow(
  spec: WindowSpec,
  fixed: Frame | undefined,
  site: CallSite,
  place: Place,
  resolve: Resolver,
): ResolvedWindow {
  const keys = spec.partitionBy.map((key) => resolve(key, place));
  const unordered = keys.find(({ expression }) => !isOrderable(expression.dataType));
  if (unordered) {
    throw callError(
      'EXPRESSION_TYPE_IS_NOT_ORDERABLE',
      `A window cannot be partitioned by ${unordered.name}, which has no order.`,
      site,
    );
  }
  const { order, names } = resolveOrder(spec.order, site, place, resolve);
  const usual: Frame =
    fixed ??
    (order.length > 0
      ? { unit: 'range', start: -Infinity, end: 0 }
      : { unit: 'rows', start: -Infinity, end: Infinity });
  const { unit } = spec.frame ?? usual;
  const written =
    spec.frame &&
    [spec.frame.start, spec.frame.end].map((edge) =>
      resolveEdge(edge, site, (offset) => resolve(offset, place)),
    );
  let edges = written ?? [usual.start, usual.end].map((edge) => plainEdge(edge, usual.start === usual.end));
  if (unit === 'range' && order.length === 0 && edges.some(({ position }) => Number.isFinite(position))) {
    throw mismatch('RANGE_FRAME_WITHOUT_ORDER', 'A frame by RANGE needs an ORDER BY in its window.', site);
  }
  if (unit === 'range') edges = edges.map((edge) => rangeEdge(edge, order, site));
  const [start, end] = edges.map((edge) => (unit === 'rows' ? rowsPosition(edge, site) : edge.position));
  checkOrderOfEdges(edges[0], edges[1], site);
  const [startValue, endValue] = edges.map(({ offset }) =>
    unit === 'range' && offset ? rangeValue(offset, order[0], site) : undefined,
  );
  const clauses = [
    ...(keys.length > 0 ? [`PARTITION BY ${keys.map(({ name }) => name).join(', ')}`] : []),
    ...(order.length > 0 ? [`ORDER BY ${order.map((key, at) => orderName(key, names[at])).join(', ')}`] : []),
    `${unit.toUpperCase()} BETWEEN ${edges[0].name} AND ${edges[1].name}`,
  ];
  const partitionBy = keys.map(({ expression }) => expression);
  return {
    partitionBy,
    order,
    frame: { unit, start, end },
    startValue,
    endValue,
    name: `(${clauses.join(' ')})`,
  };
}
