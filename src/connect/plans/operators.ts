import { internalError } from '../../common/errors.js';
import { needsLocalEngine } from '../../common/needs-engine.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import { dataTypeOf } from '../expressions/index.js';
import { SetOperation_SetOpType as SetOpType, type Relation } from '../proto/relations_pb.js';
import { neverAPosition } from './columns.js';
import type { Context, Operator } from './context.js';
import { grouped } from './groups.js';
import { join } from './joins.js';
import { dropNa, fillNa, fillNaByColumn, replace } from './missing-values.js';
import { limit, repartition, unchanged } from './rows.js';
import { deferred, read, serverRelation, sql, table, tableFunction } from './sources.js';

type Step = Extract<UnresolvedPlan, { readonly child: unknown }>;

export async function operatorOf(node: UnresolvedPlan, context: Context): Promise<Operator> {
  if ('child' in node) return stepOf(node, await context.relation(node.child), context);
  switch (node.kind) {
    case 'Table':
      return table(node);
    case 'Read':
      return read(node);
    case 'TableFunction':
      return tableFunction(node, context);
    case 'Deferred':
      return deferred(node, context);
    case 'Sql':
      return sql(node, context);
    case 'ServerRelation':
      return serverRelation(node, context);
    case 'Pinned':
      return unchanged(await context.relation(node.written), context);
    case 'Join':
      return join(node, context);
    case 'Union': {
      const { children, byName, allowMissingColumns } = node;
      const how = { setOpType: SetOpType.UNION, isAll: true, byName, allowMissingColumns };
      const first =
        children.length > 2 ? { ...node, planId: undefined, children: children.slice(0, -1) } : children[0];
      return { case: 'setOp', value: { ...how, ...(await sides(first, children.at(-1)!, context)) } };
    }
    case 'SetOperation': {
      const setOpType = node.operator === 'except' ? SetOpType.EXCEPT : SetOpType.INTERSECT;
      const inputs = await sides(node.left, node.right, context);
      return { case: 'setOp', value: { setOpType, isAll: node.all, ...inputs } };
    }
    case 'OneRow':
    case 'File':
    case 'Values':
      throw onlyInSql(node);
  }
}

function stepOf(node: Step, input: Relation, context: Context): Operator | Promise<Operator> {
  const { expression, sortOrder } = context;
  switch (node.kind) {
    case 'SubqueryAlias':
      if (node.columnNames) throw onlyInSql(node);
      if (node.alias === undefined) return unchanged(input, context);
      return { case: 'subqueryAlias', value: { input, alias: node.alias } };
    case 'Project':
      return { case: 'project', value: { input, expressions: node.expressions.map(expression) } };
    case 'WithColumns': {
      const aliases = node.names.map((name, at) => ({
        name: [name],
        expr: expression(node.expressions[at]),
      }));
      return { case: 'withColumns', value: { input, aliases } };
    }
    case 'Drop': {
      const columns = node.expressions.map(expression);
      return { case: 'drop', value: { input, columns, columnNames: [...node.columnNames] } };
    }
    case 'WithColumnsRenamed': {
      const renames = node.renames.map(({ from, to }) => ({ colName: from, newColName: to }));
      return { case: 'withColumnsRenamed', value: { input, renames } };
    }
    case 'ToDF':
      return { case: 'toDf', value: { input, columnNames: [...node.columnNames] } };
    case 'ToSchema':
      return {
        case: 'toSchema',
        value: { input, schema: dataTypeOf({ kind: 'struct', fields: node.schema }) },
      };
    case 'Filter':
      return { case: 'filter', value: { input, condition: expression(node.condition) } };
    case 'FilterBy':
      throw needsLocalEngine('filter() with a function');
    case 'Distinct':
      return { case: 'deduplicate', value: { input, allColumnsAsKeys: true } };
    case 'Deduplicate':
      // The server wants at least one key. Without any, all rows agree.
      if (node.columnNames.length === 0) return { case: 'limit', value: { input, limit: 1 } };
      return { case: 'deduplicate', value: { input, columnNames: [...node.columnNames] } };
    case 'Sort':
      return {
        case: 'sort',
        value: {
          input,
          order: node.order.map((item) => sortOrder({ ...item, child: neverAPosition(item.child) })),
          isGlobal: !node.withinPartitions,
        },
      };
    case 'Limit':
      return limit(node, input, context);
    case 'Repartition':
    case 'RepartitionByRange':
      return repartition(node, input, context);
    case 'Hint':
      return { case: 'hint', value: { input, name: node.name, parameters: node.args.map(expression) } };
    case 'Sample': {
      const { lowerBound, fraction: upperBound, withReplacement, deterministicOrder } = node;
      const seed = node.seed === undefined ? undefined : BigInt(node.seed);
      return {
        case: 'sample',
        value: { input, lowerBound, upperBound, withReplacement, seed, deterministicOrder },
      };
    }
    case 'Aggregate':
      if (node.groupings.length > 0 || node.having) throw onlyInSql(node);
      return grouped({ keys: [], aggregates: node.expressions }, input, context);
    case 'Grouped':
      return grouped(node, input, context);
    case 'Melt': {
      const values = node.values && { values: node.values.map(expression) };
      const names = { variableColumnName: node.nameColumn, valueColumnName: node.valueColumn };
      return { case: 'unpivot', value: { input, ids: node.ids.map(expression), values, ...names } };
    }
    case 'Transpose':
      return {
        case: 'transpose',
        value: { input, indexColumns: node.index ? [expression(node.index)] : [] },
      };
    case 'Summary': {
      const expressions = node.columns.map(expression);
      const chosen = { relType: { case: 'project', value: { input, expressions } } } as const;
      const statistics = node.statistics.map(({ label }) => label);
      return { case: 'summary', value: { input: expressions.length > 0 ? chosen : input, statistics } };
    }
    case 'FreqItems':
      return { case: 'freqItems', value: { input, cols: [...node.columns], support: node.support } };
    case 'DropNa':
      return dropNa(node, input, context);
    case 'FillNa':
      return fillNa(node, input, context);
    case 'FillNaByColumn':
      return fillNaByColumn(node, input, context);
    case 'Replace':
      return replace(node, input, context);
    case 'With':
    case 'LateralView':
    case 'Pivot':
    case 'Unpivot':
    case 'Pipe':
      throw onlyInSql(node);
  }
}

async function sides(
  left: UnresolvedPlan,
  right: UnresolvedPlan,
  { relation }: Context,
): Promise<{ leftInput: Relation; rightInput: Relation }> {
  return { leftInput: await relation(left), rightInput: await relation(right) };
}

function onlyInSql({ kind }: UnresolvedPlan): Error {
  return internalError(`Only the parser makes this ${kind}, and SQL goes to the server as text.`);
}
