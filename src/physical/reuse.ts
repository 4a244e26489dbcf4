/** Tells which exchanges and broadcast tables of a query hold the same, so that each is made once. */
import { createHash } from 'node:crypto';
import { tableKey } from '../analyzer/opened-tables.js';
import { substitute } from '../optimizer/columns.js';
import { unaliased } from '../plan/build.js';
import type { Expression } from '../plan/expression.js';
import { isDeterministic, semanticKey } from '../plan/expression-properties.js';
import { identityOf, valueKey } from '../plan/plan-key.js';
import { memoized } from '../plan/tree.js';
import type { Value } from '../types/value.js';
import { inputsOf, type Exchange, type HashJoin, type Operator } from './operator.js';

/** Text that two operators share only if they give the same rows in the same partitions. */
export const reuseKeyOf: (operator: Operator) => string = memoized((operator: Operator): string => {
  const parts = partsOf(operator);
  if (!parts) return `@${identityOf(operator)}`;
  const text = JSON.stringify([operator.kind, operator.partitioning.count, parts], (field, held) =>
    field === 'value' || field === 'values' ? valueKey(held as Value) : (held as unknown),
  );
  return createHash('sha256').update(text).digest('base64');
});

/** The same for two broadcast joins that can probe one table. */
export function tableKeyOf({ build, probe }: HashJoin): string {
  const keys = probe.keys.map((key) => [
    build.output.findIndex(({ id }) => id === key.build.id),
    key.nullSafe,
  ]);
  return `table ${reuseKeyOf(build)} ${keys.join()}`;
}

/** Undefined for an operator that equals only itself. */
function partsOf(operator: Operator): unknown[] | undefined {
  switch (operator.kind) {
    case 'Scan':
      // Runtime filters serve one reader.
      return operator.isReusable && operator.runtimeFilters.length === 0
        ? [tableKey(operator.relation.table), operator.request]
        : undefined;
    case 'Shared':
      return [operator.id, operator.columns];
    case 'Filter':
      return overInputs(operator, [operator.condition]);
    case 'Project':
      return overInputs(operator, operator.expressions);
    case 'HashAggregate':
      return overInputs(operator, [...operator.keys, ...operator.aggregates], operator.mode);
    case 'HashJoin': {
      const { keys, residual, nullAware, mark } = operator.probe;
      const { joinType, buildSide, broadcast } = operator;
      const columns = operator.output.filter(({ id }) => id !== mark?.id);
      const expressions = [...keys.flatMap(({ probe, build }) => [probe, build]), ...residual, ...columns];
      const nullSafe = keys.map((key) => key.nullSafe);
      return overInputs(operator, expressions, joinType, buildSide, broadcast, nullAware, nullSafe);
    }
    case 'Exchange':
      return exchangeParts(operator);
    default:
      return undefined;
  }
}

function exchangeParts(exchange: Exchange): unknown[] | undefined {
  const { route, stage } = exchange;
  if (stage) return [stage.shuffle.id, stage.slices];
  if (route.by === 'range' || route.by === 'id') return undefined;
  return overInputs(exchange, route.by === 'hash' ? route.keys : [], route.by);
}

/** Columns count by their positions in the inputs. */
function overInputs(
  operator: Operator,
  expressions: readonly Expression[],
  ...more: unknown[]
): unknown[] | undefined {
  if (!expressions.every(isDeterministic)) return undefined;
  const inputs = inputsOf(operator);
  const positions = new Map(
    inputs.flatMap(({ output }) => output).map((column, at) => [column.id, { ...column, id: -1 - at }]),
  );
  const keys = expressions.map((expression) => semanticKey(substitute(unaliased(expression), positions)));
  return [inputs.map(reuseKeyOf), keys, more];
}
