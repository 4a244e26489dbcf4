/** The functions whose arguments are not simply those of a SQL function. */
import { badArgument, checkFlag, checkText } from '../../common/arguments.js';
import { Actions } from '../actions.js';
import { Column, type ColumnOrName } from '../column.js';
import type { DataFrame } from '../data-frame.js';
import type { Computed, RefsOf } from '../typing/index.js';
import { constant, fractional, ifGiven, invoke, leading, named, type Numeric } from './arguments.js';

/** Marks a DataFrame as small enough to be handed whole to every task of a join. */
export function broadcast<Row>(frame: DataFrame<Row>): DataFrame<Row> {
  if (frame instanceof Actions) return frame.hint('broadcast');
  throw badArgument('NOT_DATAFRAME', 'What is broadcast', 'a DataFrame', frame);
}

/** Calls a built-in or registered function by its name in SQL. */
export function call_function<const Args extends readonly ColumnOrName[]>(
  name: string,
  ...columns: Args
): Computed<unknown, Args> {
  return invoke(checkText('The name of a function', name), columns.map(named));
}

/** Calls a function that `spark.udf` has registered. */
export function call_udf<const Args extends readonly ColumnOrName[]>(
  name: string,
  ...columns: Args
): Computed<unknown, Args> {
  return call_function(name, ...columns);
}

/** The natural logarithm of one argument. Of two, the logarithm of the second to the base of the first. */
export function log<A extends Numeric, B extends ColumnOrName = never>(
  baseOrColumn: A,
  column?: B,
): Computed<number | null, A | B> {
  if (column === undefined) return invoke('ln', [named(baseOrColumn)]);
  return invoke('log', [fractional(baseOrColumn), named(column)]);
}

/** What the clocks of `target` show when those of `source` show `time`. A null `source` is the session's zone. */
export function convert_timezone<A extends Column | null, B extends Column, C extends ColumnOrName>(
  source: A,
  target: B,
  time: C,
): Computed<Date | null, A | B | C> {
  return invoke('convert_timezone', [...leading(ifGiven(source, named)), named(target), named(time)]);
}

/**
 * The windows of time that hold a timestamp, as structs of `start` and `end`, to group by. They last for `duration`,
 * such as `'10 minutes'`, and one begins every `slide`, counted from `offset` after the start of 1970.
 */
export function window<Time extends ColumnOrName>(
  time: Time,
  duration: string,
  slide?: string,
  offset?: string,
): Column<{ start: Date; end: Date }, 'window', RefsOf<Time>> {
  const spans = [duration, slide ?? duration, offset ?? '0 second'];
  return invoke('window', [named(time), ...spans.map((span) => constant(checkText('A duration', span)))]);
}

function orderedPercentile(name: string, column: ColumnOrName, share: Numeric, ascending: boolean): Column {
  const key = { child: named(column), ascending: checkFlag('`ascending`', ascending), nullsFirst: ascending };
  return new Column({ kind: 'Function', name, args: [fractional(share)], withinGroup: [key] });
}

/** The point at a share, from 0 to 1, of the sorted values; it may lie between two of them. */
export function percentile_cont<A extends ColumnOrName>(
  column: A,
  share: Column | number,
  ascending = true,
): Computed<number | null, A> {
  return orderedPercentile('percentile_cont', column, share, ascending);
}

/** The first of the sorted values that reaches a share, from 0 to 1, of them all. */
export function percentile_disc<A extends ColumnOrName>(
  column: A,
  share: Column | number,
  ascending = true,
): Computed<number | null, A> {
  return orderedPercentile('percentile_disc', column, share, ascending);
}
