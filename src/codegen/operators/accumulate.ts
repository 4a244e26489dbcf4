import { SAFE_HIGH_WORD } from '../../columnar/words.js';
import type { AggregateCall } from '../../plan/expression.js';
import { isFloating } from '../../types/data-type.js';
import type { StoredColumn } from '../columns.js';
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
  type Bytes,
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
  /** The array and the index of the aggregate's first cell, as two arguments. */
  readonly place: string;
  /** A part of the aggregate's `Overflow`. */
  overflow(part: 'held' | 'carries' | 'strings'): string;
  fold(): string;
}

export function writeAccumulation(row: Row, call: AggregateCall, access: StateAccess): void {
  const { writer } = row;
  const states = access.merging && storedStates(row, call, access.plan);
  if (states) return mergeStored(writer, states, access);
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
      if (!access.plan.foldCells) return addToFold(writer, args, access);
      if (access.merging) return changeCells(writer, 'merge', [`...${argument.value}`], access);
      return changeCells(
        writer,
        'add',
        args.map(({ value }) => value!),
        access,
      );
    default:
      return keepBest(writer, argument, access);
  }
}

function changeCells(
  writer: Writer,
  step: 'add' | 'merge',
  args: readonly string[],
  access: StateAccess,
): void {
  writer.line(
    `${writer.hoist(step, `${access.fold()}.cells.${step}`)}(${access.place}, ${args.join(', ')});`,
  );
  writer.line(`${access.cell(access.plan.seenCell!)} = 1;`);
}

function addToFold(writer: Writer, args: readonly Operand[], access: StateAccess): void {
  const [fold, seen] = [access.fold(), access.cell(access.plan.seenCell!)];
  const held = `${access.overflow('held')}[${access.group}]`;
  const values = [`${seen} === 0 ? ${fold}.start() : ${held}`, ...args.map((arg) => asValue(writer, arg))];
  writer.line(
    `${held} = ${writer.traced(`${fold}.${access.merging ? 'merge' : 'add'}(${values.join(', ')})`, undefined)};`,
  );
  writer.line(`${seen} = 1;`);
}

/** Adds in a double while that is exact, and otherwise carries the total so far into 128 bits. */
function addExactly(writer: Writer, { value, dataType }: Operand, access: StateAccess): void {
  const state = access.cell(access.plan.cell);
  const added = `${state} + ${value}`;
  const sum = writer.declare(
    'sum',
    mayBeWide(dataType) ? `typeof ${value} === 'number' ? ${added} : Infinity` : added,
  );
  writer.line(`if (Math.abs(${sum}) <= ${Number.MAX_SAFE_INTEGER}) ${state} = ${sum};`);
  const carry = (amount: string): string => `${access.overflow('carries')}.add(${access.group}, ${amount});`;
  writer.line(`else { ${carry(state)} ${carry(value!)} ${state} = 0; }`);
}

/** The input's column of the states that this call merges, if reading them as values would allocate. */
function storedStates(
  row: Row,
  { args: [states] }: AggregateCall,
  plan: AggregatePlan,
): StoredColumn | undefined {
  const isExactSum = plan.accumulator === 'sum' && !isFloating(plan.stateType);
  if (!isExactSum && !plan.foldCells) return undefined;
  const stored = states.kind === 'Attribute' ? row.stored(states.id) : undefined;
  return stored?.source.join === undefined ? stored : undefined;
}

function mergeStored(
  writer: Writer,
  { source: { row }, index, attribute }: StoredColumn,
  access: StateAccess,
): void {
  const column = `batch.columns[${index}]`;
  const field = (at: number): string => `${writer.hoist('field', `${column}.fields[${at}].values`)}[${row}]`;
  const word = (at: number): string =>
    writer.declare('word', `${writer.hoist('column', `${column}.values`)}[${row} * 4 + ${at}]`);
  const merge = (): void => {
    const { foldCells } = access.plan;
    if (foldCells)
      changeCells(
        writer,
        'merge',
        Array.from({ length: foldCells }, (_, at) => field(at)),
        access,
      );
    else addWords(writer, [0, 1, 2, 3].map(word), access);
  };
  if (!attribute.nullable) return merge();
  const validity = writer.hoist('validity', `${column}.validity`);
  writer.block(`if (${validity} === null || ${writer.call('getBit', validity, row)})`, merge);
}

/** Like `addExactly`, for the words of a 128-bit integer. */
function addWords(writer: Writer, words: readonly string[], access: StateAccess): void {
  const [low, high, third, fourth] = words;
  const state = access.cell(access.plan.cell);
  const sum = writer.declare('sum', `${state} + (${high} * 2 ** 32 + (${low} >>> 0))`);
  const isSafe = `${third} === ${high} >> 31 && ${fourth} === ${third} && Math.abs(${high}) < ${SAFE_HIGH_WORD}`;
  writer.line(`if (${isSafe} && Math.abs(${sum}) <= ${Number.MAX_SAFE_INTEGER}) ${state} = ${sum};`);
  writer.line(`else ${access.overflow('carries')}.addWords(${access.group}, ${words.join(', ')});`);
  if (access.plan.seenCell !== undefined) writer.line(`${access.cell(access.plan.seenCell)} = 1;`);
}

function heldBytes(access: StateAccess): Bytes {
  const [strings, entry] = [access.overflow('strings'), `(${access.cell(access.plan.cell)} | 0)`];
  return {
    data: `${strings}.data`,
    start: `${strings}.offsets[${entry}]`,
    end: `${strings}.offsets[${entry} + 1]`,
  };
}

function keepBest(writer: Writer, argument: Operand, access: StateAccess): void {
  const { accumulator, cell, seenCell } = access.plan;
  const { dataType } = argument;
  const [state, seen] = [access.cell(cell), access.cell(seenCell!)];
  const held = (): string => `${access.overflow('held')}[${access.group}]`;
  const wide = mayBeWide(dataType);

  let replaces = `${seen} === 0`;
  if (accumulator !== 'any') {
    const best: Operand = holdsBytes(dataType)
      ? { dataType, isNull: NEVER, bytes: heldBytes(access) }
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
      return writer.line(
        `${state} = ${access.overflow('strings')}.add(${spread(asBytes(writer, argument))});`,
      );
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
