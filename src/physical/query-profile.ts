/** The figures of EXPLAIN ANALYZE as plain data, and as text. */
import { byteSize } from '../common/byte-size.js';
import { drawTree } from '../plan/tree.js';
import { label, loopNumbers } from './describe-operators.js';
import { addCost, type Measurements } from './measurements.js';
import { noCost, type Cost } from './operations/measuring.js';
import { inputsOf, type Operator } from './operator.js';
import { reuseKeyOf } from './reuse.js';

export interface OperatorProfile {
  readonly description: string;
  /** The number of the generated loop that it is part of. */
  readonly loop: number | undefined;
  readonly estimatedRows: number | undefined;
  /** Undefined if no task ran it. */
  readonly rows: number | undefined;
  /** Without that of its inputs. The top operator of a loop has the whole loop's, and the others have none. */
  readonly cost: Cost | undefined;
  /** What was computed once has its inputs under one of its readers only. */
  readonly inputs: readonly OperatorProfile[];
}

export interface QueryProfile {
  readonly root: OperatorProfile;
  readonly rows: number;
  /** Milliseconds on the clock. Operators are chosen while the query runs, so planning is the optimizer's time. */
  readonly planningTime: number;
  readonly runningTime: number;
}

/** The exchanges and join tables that did not run because an equal one did, each with that one. */
function reusedAmong(root: Operator, measurements: Measurements): Map<Operator, Operator> {
  const operators = new Set([root]);
  for (const operator of operators) for (const input of inputsOf(operator)) operators.add(input);
  const reusable = [...operators].flatMap((operator): Operator[] => {
    if (operator.kind === 'HashJoin' && operator.broadcast) return [operator.build];
    return operator.kind === 'Exchange' ? [operator] : [];
  });
  // Each reader of an exchange has rows, but only one has had its input computed.
  const ran = (operator: Operator): boolean =>
    measurements.of(operator.kind === 'Exchange' ? operator.child : operator).rows !== undefined;
  const originals = new Map(reusable.filter(ran).map((operator) => [reuseKeyOf(operator), operator]));
  const reused = reusable.filter((operator) => !ran(operator) && originals.has(reuseKeyOf(operator)));
  return new Map(reused.map((operator) => [operator, originals.get(reuseKeyOf(operator))!]));
}

export function profileOperators(root: Operator, measurements: Measurements): OperatorProfile {
  const loops = loopNumbers(root);
  const reused = reusedAmong(root, measurements);
  const sharedSeen = new Set<number>();
  const visit = (operator: Operator, above?: { loop: number | undefined; cost: Cost }): OperatorProfile => {
    const original = reused.get(operator);
    const isReuse = original !== undefined || (operator.kind === 'Shared' && sharedSeen.has(operator.id));
    if (operator.kind === 'Shared' && !isReuse) sharedSeen.add(operator.id);
    const { rows, own, onward } = measurements.of(operator);
    const loop = loops.get(operator);
    const isInner = loop !== undefined && loop === above?.loop;
    const cost = isInner ? above.cost : noCost();
    addCost(cost, own);
    if (above) addCost(above.cost, onward);
    // An exchange passes no meter if it is skipped for a few rows, or read only in the name of an equal one.
    const standIn = original ?? operator;
    const source = standIn.kind === 'Exchange' ? standIn.child : standIn;
    return {
      description: (isReuse ? 'Reused' : '') + label(operator),
      loop,
      estimatedRows: operator.estimatedRows,
      rows: rows ?? measurements.of(source).rows,
      cost: isInner ? undefined : cost,
      inputs: isReuse ? [] : inputsOf(operator).map((input) => visit(input, { loop, cost })),
    };
  };
  return visit(root);
}

const HEADINGS = ['Estimate', 'Rows', 'Time', 'Memory', 'Spill'];

const LEGEND = [
  'Time is added up over all tasks and leaves out the inputs. Memory is the most that one task reserved.',
  'Operators with the same *(n) run as one loop, whose time, memory and spill stand at its top; ^ points there.',
];

export function describeProfile({ root, rows, planningTime, runningTime }: QueryProfile): string {
  const table = [HEADINGS];
  const tree = drawTree(
    root,
    (operator) => {
      table.push(cellsOf(operator));
      // A line break in a literal would put the rest of the tree beside the wrong figures.
      return `${operator.loop ? `*(${operator.loop}) ` : ''}${operator.description.replaceAll('\n', '\\n')}`;
    },
    ({ inputs }) => inputs,
  );
  const widths = HEADINGS.map((_, at) => table.reduce((most, cells) => Math.max(most, cells[at].length), 0));
  const lines = ['Operator', ...tree.split('\n')].map((text, line) =>
    [...table[line].map((cell, at) => cell.padStart(widths[at])), text].join('  '),
  );
  const total = `${count(rows)} ${rows === 1 ? 'row' : 'rows'} in ${duration(runningTime)}, after ${duration(planningTime)} of planning.`;
  return [...lines, '', total, ...LEGEND].join('\n');
}

function cellsOf({ estimatedRows, rows, cost }: OperatorProfile): string[] {
  if (rows === undefined) return [count(estimatedRows), '-', '-', '-', '-'];
  const costs = cost
    ? [duration(cost.time), size(cost.peakMemory), size(cost.spilledBytes)]
    : ['^', '^', '^'];
  return [count(estimatedRows), count(rows), ...costs];
}

function count(rows: number | undefined): string {
  return rows === undefined ? '-' : Math.round(rows).toLocaleString('en-US');
}

function duration(milliseconds: number): string {
  return `${milliseconds < 10 ? milliseconds.toFixed(1) : count(milliseconds)} ms`;
}

function size(bytes: number): string {
  return bytes === 0 ? '0' : byteSize(bytes);
}
