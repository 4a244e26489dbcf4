import { inspect } from 'node:util';
import { compilePipeline } from '../codegen/compile-pipeline.js';
import type { Program } from '../codegen/program.js';
import { describeExpression } from '../plan/describe-expression.js';
import type { Expression } from '../plan/expression.js';
import { drawTree } from '../plan/tree.js';
import { fuse, type Fused } from './fusion.js';
import {
  inputsOf,
  type Exchange,
  type HashJoin,
  type MergeJoin,
  type Operator,
  type OrderKey,
  type RuntimeFilter,
} from './operator.js';
import { reuseKeyOf, tableKeyOf } from './reuse.js';

/** The operator tree. As in Spark, `*(n)` marks the operators that are fused into the nth generated loop. */
export function describeOperators(root: Operator): string {
  const numbers = loopNumbers(root);
  const mark = (operator: Operator): string => (numbers.has(operator) ? `*(${numbers.get(operator)}) ` : '');
  return drawOperators(root, (operator) => mark(operator) + label(operator));
}

/** What is made once is drawn once. Its other readers are marked as reusing it. */
function drawOperators(root: Operator, labelOf: (operator: Operator) => string): string {
  const drawn = new Set<string>();
  const tables = new Map<Operator, string>();
  const keyOf = (operator: Operator): string | undefined => {
    if (operator.kind === 'Shared') return `rows of ${operator.id}`;
    return tables.get(operator) ?? (operator.kind === 'Exchange' ? reuseKeyOf(operator) : undefined);
  };
  const isReuse = (operator: Operator): boolean => drawn.has(keyOf(operator) ?? '');
  return drawTree(
    root,
    (operator) => {
      if (!isReuse(operator)) return labelOf(operator);
      const isTable = operator.kind !== 'Shared' && tables.has(operator);
      return isTable ? `ReusedBroadcast ${list(operator.output)}` : `Reused${labelOf(operator)}`;
    },
    (operator) => {
      if (isReuse(operator)) return [];
      const key = keyOf(operator);
      if (key) drawn.add(key);
      if (operator.kind === 'HashJoin' && operator.broadcast)
        tables.set(operator.build, tableKeyOf(operator));
      return inputsOf(operator);
    },
  );
}

/** A tree of numbered names, and then the details of each operator. Inputs come before what reads them. */
export function describeFormatted(root: Operator): string {
  const loops = loopNumbers(root);
  const numbers = new Map<Operator, number>();
  const visit = (operator: Operator): void => {
    if (numbers.has(operator)) return;
    inputsOf(operator).forEach(visit);
    numbers.set(operator, numbers.size + 1);
  };
  visit(root);
  const nameOf = (operator: Operator): string => label(operator).split(' ', 1)[0];
  const outline = (operator: Operator): string =>
    `${loops.has(operator) ? '* ' : ''}${nameOf(operator)} (${numbers.get(operator)})`;
  const details = [...numbers].map(([operator, number]) => {
    const args = label(operator).slice(nameOf(operator).length + 1);
    return [
      `(${number}) ${nameOf(operator)}${loops.has(operator) ? ` [codegen id : ${loops.get(operator)}]` : ''}`,
      ...inputsOf(operator).map(({ output }) => `Input [${output.length}]: ${list(output)}`),
      `Output [${operator.output.length}]: ${list(operator.output)}`,
      ...(args ? [`Arguments: ${args}`] : []),
      `Partitions: ${operator.partitioning.count}`,
    ].join('\n');
  });
  return [drawOperators(root, outline), ...details].join('\n\n');
}

export function loopNumbers(root: Operator): Map<Operator, number> {
  return new Map(
    pipelinesOf(root).flatMap(({ members }, index) => members.map((member) => [member, index + 1])),
  );
}

/** The operators of the loop that ends in `top`, in the order in which they run, or else `top` alone. */
export function describeStep(top: Operator): { name: string; detail: string } {
  const members = fuse(top)?.members ?? [];
  const labels = (members.length > 0 ? members.toReversed() : [top]).map(label);
  return { name: labels.map((each) => each.split(' ', 1)[0]).join(', '), detail: labels.join('\n') };
}

export function describeGeneratedCode(root: Operator): string {
  return describeLoops(root)
    .map((loop, index, { length }) => `== Pipeline ${index + 1} of ${length} ==\n${loop}`)
    .join('\n\n');
}

/** Each generated loop: its operators, what its column positions and constants stand for, and its source. */
export function describeLoops(root: Operator): string[] {
  return pipelinesOf(root).map(({ pipeline, members, input, joins }) => {
    const program = compilePipeline(pipeline);
    return [
      ...[...members, input].map(label),
      '',
      `// batch.columns: ${list(input.output)}`,
      ...joins.map(({ build }, join) => `// joins[${join}].rows.columns: ${list(build.output)}`),
      ...describeConstants(program),
      program.source,
    ].join('\n');
  });
}

const MAX_CONSTANT_WIDTH = 100;

function describeConstants({ constants }: Program): string[] {
  return constants.map((constant, index) => {
    const shown = constant instanceof Uint8Array ? Buffer.from(constant).toString() : constant;
    const text = inspect(shown, { depth: 3, compact: true, breakLength: Infinity });
    return `// constants[${index}]: ${text.length > MAX_CONSTANT_WIDTH ? `${text.slice(0, MAX_CONSTANT_WIDTH)}...` : text}`;
  });
}

/** In the order in which they can run. */
function pipelinesOf(root: Operator): Fused[] {
  const seen = new Set<Operator>();
  const visit = (operator: Operator): Fused[] => {
    if (seen.size === seen.add(operator).size) return [];
    const fused = fuse(operator);
    if (!fused || fused.members.length === 0) return inputsOf(operator).flatMap(visit);
    return [...[...fused.joins.map(({ build }) => build), fused.input].flatMap(visit), fused];
  };
  return visit(root);
}

export function label(operator: Operator): string {
  switch (operator.kind) {
    case 'Scan': {
      const { table } = operator.relation;
      return `Scan ${table.format} ${table.description} ${list(operator.output)}, ${operator.scan.summary}${filtersLabel(operator.runtimeFilters)}`;
    }
    case 'LocalScan':
      return `LocalTableScan ${list(operator.output)}, rows: ${operator.rows.length}`;
    case 'Range': {
      const { start, end, step } = operator.range;
      return `Range (${start}, ${end}, step=${step}, splits=${operator.partitioning.count})`;
    }
    case 'Filter':
      return `Filter ${describeExpression(operator.condition)}`;
    case 'Project':
      return `Project ${list(operator.expressions)}`;
    case 'Expand':
      return `Expand [${operator.projections.map(list).join(', ')}], ${list(operator.output)}`;
    case 'HashJoin':
    case 'MergeJoin':
      return joinLabel(operator);
    case 'HashAggregate':
      return `HashAggregate ${operator.mode}, keys=${list(operator.keys)}, functions=${list(operator.aggregates)}`;
    case 'Exchange':
      return exchangeLabel(operator);
    case 'Sort':
      return `${operator.limit < Infinity ? `TopK ${operator.limit},` : 'Sort'} ${orderLabel(operator.order)}`;
    case 'Limit':
      return `Limit ${operator.count < Infinity ? operator.count : 'all'}${operator.offset > 0 ? `, offset ${operator.offset}` : ''}`;
    case 'Generate':
      return `Generate ${describeExpression(operator.generator)}, ${list(operator.columns)}`;
    case 'MapBatches':
      return `MapBatches ${operator.call.code.name}, ${list(operator.columns)}`;
    case 'Window':
      return `Window ${list(operator.functions)}`;
    case 'WindowGroupLimit':
      return `WindowGroupLimit ${list(operator.partitionBy)}, ${orderLabel(operator.order)}, ${operator.ranking}() <= ${operator.limit}`;
    case 'AsyncCall': {
      const { call, guard, output } = operator;
      const condition = guard ? `, if ${describeExpression(guard)}` : '';
      return `AsyncCall ${describeExpression(call)} AS ${describeExpression(output.at(-1)!)}${condition}, concurrency=${call.udf.concurrency}`;
    }
    case 'Union':
      return 'Union';
    case 'Coalesce':
      return `Coalesce ${operator.partitioning.count}`;
    case 'Shared':
      return `Shared ${operator.id}, ${list(operator.output)}`;
    case 'Recursion':
    case 'RecursionInput':
      return `${operator.kind} ${operator.id}, ${list(operator.output)}`;
  }
}

/** The streamed side is drawn first and the build side second, whichever of them was written on the left. */
function joinLabel(join: HashJoin | MergeJoin): string {
  const { joinType, buildSide, probe } = join;
  const { keys, residual, nullAware } = probe;
  const method =
    join.kind === 'MergeJoin'
      ? 'SortMergeJoin'
      : `${join.broadcast ? 'Broadcast' : 'Shuffled'}${keys.length > 0 ? 'HashJoin' : 'NestedLoopJoin'}`;
  const equalities = keys.map(
    (key) =>
      `${describeExpression(key.probe)} ${key.nullSafe ? '<=>' : '='} ${describeExpression(key.build)}`,
  );
  return [
    `${method} ${nullAware ? 'null-aware ' : ''}${joinType}`,
    `build ${buildSide}`,
    ...(keys.length > 0 ? [`keys=[${equalities.join(', ')}]`] : []),
    ...(residual.length > 0 ? [`condition=${list(residual)}`] : []),
  ].join(', ');
}

function filtersLabel(filters: readonly RuntimeFilter[]): string {
  const describe = ({ column, test, source }: RuntimeFilter): string =>
    `${describeExpression(column)} ${test === 'in' ? 'IN' : test} ${describeExpression(source)}`;
  const group = (name: string, members: readonly RuntimeFilter[]): string =>
    members.length > 0 ? `, ${name}=[${members.map(describe).join(', ')}]` : '';
  return (
    group(
      'dynamic pruning',
      filters.filter(({ prunes }) => prunes),
    ) +
    group(
      'runtime filters',
      filters.filter(({ prunes }) => !prunes),
    )
  );
}

function exchangeLabel({ route, partitioning, stage }: Exchange): string {
  if (route.by === 'none') return 'Materialize';
  const reading = stage?.reading ? `, read ${stage.reading} in ${partitioning.count}` : '';
  return `Exchange ${routeLabel(route, stage?.shuffle.partitionCount ?? partitioning.count)}${reading}`;
}

function routeLabel(route: Exclude<Exchange['route'], { by: 'none' }>, count: number): string {
  if (route.by === 'single') return 'SinglePartition';
  if (route.by === 'roundRobin') return `RoundRobinPartitioning(${count})`;
  if (route.by === 'id') return `partitionById(${describeExpression(route.key)}, ${count})`;
  return route.by === 'hash'
    ? `hashpartitioning(${list(route.keys)}, ${count})`
    : `rangepartitioning(${orderLabel(route.order)}, ${count})`;
}

function orderLabel(order: readonly OrderKey[]): string {
  return list(
    order.map(({ column, ...direction }) => ({
      kind: 'SortOrder',
      child: column,
      dataType: column.dataType,
      ...direction,
    })),
  );
}

function list(expressions: readonly Expression[]): string {
  return `[${expressions.map((expression) => describeExpression(expression)).join(', ')}]`;
}
