import { literal } from '../../../plan/build.js';
import { isNullableInSchema } from '../../../plan/expression-properties.js';
import { castsImplicitly } from '../../../types/coercion.js';
import { VOID } from '../../../types/data-type.js';
import { castTo } from '../../cast/resolve.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { valueOf, windowFunction } from '../../define-aggregates.js';
import type { Documented } from '../../define.js';
import { asCall } from '../../display.js';
import type { WindowRows } from '../../fold.js';
import { describeTypes, mismatch } from '../../mismatch.js';
import { any, boolean, constant, exactly, int, optional } from '../../parameters.js';

/** A last argument of true says what IGNORE NULLS does. */
const skipsNulls = constant(exactly(optional(boolean, false)));

/** A place among the rows whose first argument is not null. It only moves forward. */
class PresentRows {
  private row = 0;
  private count = 0;

  restart(): void {
    this.row = this.count = 0;
  }

  countBefore({ args }: WindowRows, row: number): number {
    while (this.row < row) if (args[0].at(this.row++) !== null) this.count++;
    return this.count;
  }

  /** The row that has `count` such rows before it, or else the partition's length. */
  find({ args, length }: WindowRows, count: number): number {
    for (; this.row < length; this.row++) {
      if (args[0].at(this.row) === null) continue;
      if (this.count === count) break;
      this.count++;
    }
    return this.row;
  }
}

/** Gives the row that is `distance` rows from the first one at or after `from`, which never goes back. */
type Stepper = (rows: WindowRows, row: number, from: number, distance: number) => number;

const stepOverAll: Stepper = (_rows, _row, from, distance) => from + distance;

function stepperOverValues(): Stepper {
  const [origin, target] = [new PresentRows(), new PresentRows()];
  return (rows, row, from, distance) => {
    if (row === 0) for (const place of [origin, target]) place.restart();
    const count = origin.countBefore(rows, from) + distance;
    return count < 0 ? -1 : target.find(rows, count);
  };
}

function neighbour(about: Documented, direction: 1 | -1): FunctionDeclaration {
  return windowFunction({
    ...about,
    args: [any, constant(optional(int, 1)), { ...any, fallback: literal(null, VOID) }, skipsNulls],
    takes: ['ignoreNulls'],
    display: (name, args) => asCall(name, args.slice(0, 3)),
    bind([value, distance, otherwise, flag], site) {
      const { dataType } = value;
      const rows = valueOf<number>(distance);
      if (rows === null)
        throw mismatch('UNEXPECTED_NULL', `The distance of \`${about.name}\` cannot be NULL.`, site);
      if (!castsImplicitly(otherwise.dataType, dataType, site.semantics.ansi)) {
        const reason = `The default of \`${about.name}\` must be ${describeTypes(value)}, but it is ${describeTypes(otherwise)}.`;
        throw mismatch('UNEXPECTED_INPUT_TYPE', reason, site);
      }
      const offset = direction * rows + 0;
      const fallback = castTo(otherwise, dataType, site);
      const args = [value, fallback];
      const frame = { unit: 'rows', start: offset, end: offset } as const;
      const settings = [offset, site.ignoreNulls || valueOf(flag)];
      // The default's type admits the nulls inside both.
      return { dataType: fallback.dataType, args, nullable: args.some(isNullableInSchema), settings, frame };
    },
    prepare({ settings }) {
      const [offset, ignoresNulls] = settings as [number, boolean];
      const step = ignoresNulls && offset !== 0 ? stepperOverValues() : stepOverAll;
      return (rows, row) => {
        const at = offset > 0 ? step(rows, row, row + 1, offset - 1) : step(rows, row, row, offset);
        return at >= 0 && at < rows.length ? rows.args[0].at(at) : rows.args[1].at(row);
      };
    },
  });
}

export const lag = neighbour(
  {
    name: 'lag',
    summary:
      'The value some rows earlier, one by default; or the third argument if there is no such row. It takes IGNORE NULLS.',
    examples: { 'lag(x, 1, 0) OVER (ORDER BY x) FROM VALUES (4), (6) t(x) ORDER BY x DESC': '4' },
  },
  -1,
);

export const lead = neighbour(
  {
    name: 'lead',
    summary: 'Like `lag`, for a later row.',
    examples: { 'lead(x) OVER (ORDER BY x) FROM VALUES (4), (6) t(x) ORDER BY x': '6' },
  },
  1,
);

export const nthValue = windowFunction({
  name: 'nth_value',
  args: [any, constant(int), skipsNulls],
  takes: ['ignoreNulls'],
  summary: "The value in the frame's `n`th row, from 1; NULL if it has fewer. It takes IGNORE NULLS.",
  examples: { 'nth_value(x, 2) OVER (ORDER BY x) FROM VALUES (4), (6), (9) t(x) ORDER BY x DESC': '6' },
  display: (name, [value, nth, flag], _, site) =>
    `${asCall(name, [value, nth])}${site?.ignoreNulls || flag === 'true' ? ' ignore nulls' : ''}`,
  bind([value, position, flag], site) {
    const nth = valueOf<number>(position) ?? 0;
    if (nth <= 0)
      throw mismatch('VALUE_OUT_OF_RANGE', `\`nth_value\` counts from 1, so it has no row ${nth}.`, site);
    return {
      dataType: value.dataType,
      args: [value],
      nullable: true,
      settings: [nth, site.ignoreNulls || valueOf(flag)],
    };
  },
  prepare({ settings }) {
    const [nth, ignoresNulls] = settings as [number, boolean];
    const step = ignoresNulls ? stepperOverValues() : stepOverAll;
    return (rows, row) => {
      const at = step(rows, row, rows.frameStart(row), nth - 1);
      return at < rows.frameEnd(row) ? rows.args[0].at(at) : null;
    };
  },
});
