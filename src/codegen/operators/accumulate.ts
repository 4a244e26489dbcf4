import type { AggregateCall } from '../../plan/expression.js';
import { isFloating } from '../../types/data-type.js';
import { comparePresent } from '../expressions/comparison.js';
import {
  anyNull,
  asBytes,
  asValue,
  holdsBytes,
  isCompound,
  isTrue,
  mayBeWide,
  NEVER,
  spread,
  type Operand,
} from '../operand.js';
import type { Row } from '../row.js';
import type { AggregatePlan } from '../runtime/group-plan.js';
import type { Writer } from '../writer.js';

/** Where one aggregate keeps its state for the current group. */
export interface StateAccess {
  readonly plan: AggregatePlan;
  /** Whether the argument is a partial state rather than a row's value. */
  readonly merging: boolean;
  readonly group: string;
  cell(cell: number): string;
  /** The aggregate's `Overflow`. */
  overflow(): string;
  fold(): string;
}

export function writeAccumulation(row: Row, call: AggregateCall, access: StateAccess): void {
  const { writer } = row;
  const accumulate = (): void => {
    const args = call.args.map((arg) => row.evaluate(arg));
    const skipped = anyNull(args);
    if (skipped === NEVER) update(writer, args, access);
    else writer.block(`if (!${skipped})`, () => update(writer, args, access));
  };
  if (call.filter) writer.block(`if (${isTrue(row.evaluate(call.filter))})`, accumulate);
  else accumulate();
}

function update(writer: Writer, args: readonly Operand[], access: StateAccess): void {
  const [argument] = args;
  const { accumulator, cell, seenCell } = access.plan;
  const state = access.cell(cell);
  switch (accumulator) {
    case 'count':
      return writer.line(`${state} += ${access.merging ? argument.value : 1};`);
    case 'sum':
      if (isFloating(argument.dataType)) writer.line(`${state} += ${argument.value};`);
      else addExactly(writer, argument, access);
      if (seenCell !== undefined) writer.line(`${access.cell(seenCell)} = 1;`);
      return;
    case 'fold':
      return addToFold(writer, args, access);
    default:
      return keepBest(writer, argument, access);
  }
}

function addToFold(writer: Writer, args: readonly Operand[], access: StateAccess): void {
  const [fold, seen] = [access.fold(), access.cell(access.plan.seenCell!)];
  const held = `${access.overflow()}.held[${access.group}]`;
  const values = [`${seen} === 0 ? ${fold}.start() : ${held}`, ...args.map((arg) => asValue(writer, arg))];
  writer.line(
    `${held} = ${writer.traced(`${fold}.${access.merging ? 'merge' : 'add'}(${values.join(', ')})`, undefined)};`,
  );
  writer.line(`${seen} = 1;`);
}

/** Adds in a double while that is exact, and otherwise carries the total so far into a BigInt. */
function addExactly(writer: Writer, { value, dataType }: Operand, access: StateAccess): void {
  const state = access.cell(access.plan.cell);
  const added = `${state} + ${value}`;
  const sum = writer.declare(
    'sum',
    mayBeWide(dataType) ? `typeof ${value} === 'number' ? ${added} : Infinity` : added,
  );
  writer.line(`if (Math.abs(${sum}) <= ${Number.MAX_SAFE_INTEGER}) ${state} = ${sum};`);
  writer.line(`else { ${access.overflow()}.carry(${access.group}, ${state}, ${value}); ${state} = 0; }`);
}

function keepBest(writer: Writer, argument: Operand, access: StateAccess): void {
  const { accumulator, cell, seenCell } = access.plan;
  const { dataType } = argument;
  const [state, seen] = [access.cell(cell), access.cell(seenCell!)];
  const held = (): string => `${access.overflow()}.held[${access.group}]`;
  const wide = mayBeWide(dataType);

  let replaces = `${seen} === 0`;
  if (accumulator !== 'any') {
    const best: Operand = holdsBytes(dataType)
      ? { dataType, isNull: NEVER, bytes: { data: held(), start: '0', end: `${held()}.length` } }
      : {
          dataType,
          isNull: NEVER,
          value: isCompound(dataType)
            ? held()
            : wide
              ? `(Number.isNaN(${state}) ? ${held()} : ${state})`
              : state,
        };
    replaces += ` || ${comparePresent(writer, argument, accumulator === 'min' ? '<' : '>', best)}`;
  }
  writer.block(`if (${replaces})`, () => {
    writer.line(`${seen} = 1;`);
    if (holdsBytes(dataType)) {
      return writer.line(`${held()} = ${writer.call('copyOfBytes', spread(asBytes(writer, argument)))};`);
    }
    const { value } = argument;
    if (isCompound(dataType)) return writer.line(`${held()} = ${value};`);
    const store = `${state} = ${dataType.kind === 'boolean' ? `+${value}` : value};`;
    writer.line(
      wide
        ? `if (typeof ${value} === 'number') ${store} else { ${state} = NaN; ${held()} = ${value}; }`
        : store,
    );
  });
}
