import type { Column, ColumnOrName } from '../column.js';
import { apply, given, type Numeric } from './apply.js';

/** A number without its sign. */
export function abs(column: ColumnOrName): Column {
  return apply('abs', column);
}

/** A number with the other sign. */
export function negative(column: ColumnOrName): Column {
  return apply('negative', column);
}

export { negative as negate };

/** A number unchanged. */
export function positive(column: ColumnOrName): Column {
  return apply('positive', column);
}

/** The square root. */
export function sqrt(column: ColumnOrName): Column {
  return apply('sqrt', column);
}

/** Rounds to `scale` places, a tie away from zero. */
export function round(column: ColumnOrName, scale?: Numeric): Column {
  return apply('round', column, ...given(scale));
}

/** Rounds up to `scale` places. */
export function ceil(column: ColumnOrName, scale?: Numeric): Column {
  return apply('ceil', column, ...given(scale));
}

/** The same as `ceil`. */
export function ceiling(column: ColumnOrName, scale?: Numeric): Column {
  return apply('ceiling', column, ...given(scale));
}

/** Rounds down to `scale` places. */
export function floor(column: ColumnOrName, scale?: Numeric): Column {
  return apply('floor', column, ...given(scale));
}

/** Flips every bit of an integer. */
export function bitwise_not(column: ColumnOrName): Column {
  return apply('~', column);
}
