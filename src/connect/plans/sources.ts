/** The leaves of a plan. */
import { jsonOfType } from '../../api/type-texts.js';
import { needsLocalEngine } from '../../common/needs-engine.js';
import { LocalTable } from '../../physical/driver-table.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../../plan/unresolved.js';
import { isIntegral } from '../../types/data-type.js';
import { readingOptions } from '../commands/options.js';
import { attributeName } from '../expressions/index.js';
import type { Relation } from '../proto/relations_pb.js';
import type { Context, Operator } from './context.js';
import { localData } from './local-data.js';

export function table({ name }: UnresolvedPlanOf<'Table'>): Operator {
  const value = { unparsedIdentifier: attributeName(name) };
  return { case: 'read', value: { readType: { case: 'namedTable', value } } };
}

export function read({ source }: UnresolvedPlanOf<'Read'>): Operator {
  const { format, paths, options } = source;
  const schema = source.schema && JSON.stringify(jsonOfType({ kind: 'struct', fields: source.schema }));
  const value = { format, paths: [...paths], ...readingOptions(format, options), schema };
  return { case: 'read', value: { readType: { case: 'dataSource', value } } };
}

export function tableFunction(
  { name, callee, args }: UnresolvedPlanOf<'TableFunction'>,
  context: Context,
): Operator {
  if (callee) throw needsLocalEngine(`The table function \`${name}\``);
  const numbers = args.map(wholeNumber);
  // Unlike a call by name, this is understood by every version of the server.
  if (name === 'range' && args.length >= 3 && numbers.every((number) => number !== undefined)) {
    const [start, end, step, partitions] = numbers;
    if (step !== 0n && (partitions === undefined || (partitions > 0 && partitions < 2 ** 31)))
      return {
        case: 'range',
        value: { start, end, step, numPartitions: partitions === undefined ? undefined : Number(partitions) },
      };
  }
  return {
    case: 'unresolvedTableValuedFunction',
    value: { functionName: name, arguments: args.map(context.expression) },
  };
}

function wholeNumber(written: UnresolvedExpression): bigint | undefined {
  const isWhole = written.kind === 'Literal' && isIntegral(written.dataType) && written.value !== null;
  return isWhole ? BigInt(written.value as number | bigint) : undefined;
}

export async function deferred(node: UnresolvedPlanOf<'Deferred'>, context: Context): Promise<Operator> {
  const plan = node.isData ? await node.open(context.server.signal) : undefined;
  if (plan?.kind === 'Relation' && plan.table instanceof LocalTable) return localData(plan.table, context);
  throw needsLocalEngine(`A DataFrame of \`${node.description}\``);
}

export async function serverRelation(
  node: UnresolvedPlanOf<'ServerRelation'>,
  { server }: Context,
): Promise<Operator> {
  return ((await node.open(server.signal)) as Relation).relType;
}

export async function sql(
  node: UnresolvedPlanOf<'Sql'>,
  { expression, relation }: Context,
): Promise<Operator> {
  const namedArguments = Object.fromEntries(
    Object.entries(node.named).map(([name, value]) => [name, expression(value)]),
  );
  const relType: Operator = {
    case: 'sql',
    value: { query: node.text, posArguments: node.positional.map(expression), namedArguments },
  };
  if (node.tables.length === 0) return relType;
  const references = [];
  for (const { name: alias, plan } of node.tables)
    references.push({
      relType: { case: 'subqueryAlias', value: { alias, input: await relation(plan) } },
    } as const);
  return { case: 'withRelations', value: { root: { relType }, references } };
}
