import { maskSecrets } from '../common/redact.js';
import { typeName } from '../types/data-type.js';
import { describeExpression } from './describe-expression.js';
import { summaryDetails } from './describe-summaries.js';
import { drawTree, type FieldTable, readFields } from './tree.js';
import type {
  FrameEdge,
  SortItem,
  UnresolvedExpression,
  UnresolvedExpressionOf,
  UnresolvedPlan,
  UnresolvedPlanOf,
  WindowSpec,
} from './unresolved.js';

/** A line of the tree: a plan, or a heading over a subquery's or a named query's plan. */
type Line = UnresolvedPlan | { readonly heading: string; readonly plan: UnresolvedPlan };

const OPERANDS: FieldTable<UnresolvedExpression> = {
  Literal: [],
  TypedLiteral: [],
  Unparsed: [],
  Resolved: [],
  Ordinal: [],
  ColumnAt: [],
  Column: [],
  Star: [],
  Extract: ['child', 'key'],
  UpdateField: ['child', 'value'],
  Lambda: ['body'],
  NamedArgument: ['child'],
  MultiAlias: ['child'],
  GroupingSets: [],
  Alias: ['child'],
  Function: ['args', 'filter'],
  Cast: ['child'],
  Case: ['conditions', 'results', 'otherwise'],
  ScalarSubquery: [],
  Exists: [],
  InSubquery: ['values'],
};

/** The parsed plan as EXPLAIN EXTENDED shows it. Options may hold secrets, so only their names appear. */
export function describeUnresolved(plan: UnresolvedPlan): string {
  return drawTree<Line>(
    asWritten(plan),
    (line) => ('heading' in line ? line.heading : label(line)),
    (line) => ('heading' in line ? [asWritten(line.plan)] : linesUnder(line)),
  );
}

/** The first line of that. */
export function describeTopNode(plan: UnresolvedPlan): string {
  return label(asWritten(plan));
}

/** An unresolved name has a `'` before it, as in Spark. A subquery's plan is left out. */
export function describeUnresolvedExpression(expression: UnresolvedExpression): string {
  switch (expression.kind) {
    case 'Literal':
      return describeExpression(expression);
    case 'TypedLiteral':
      return `${typeName(expression.dataType).toUpperCase()} ${quoted(expression.text)}`;
    case 'Unparsed':
      return expression.text;
    case 'Resolved':
      return describeExpression(expression.expression);
    case 'Ordinal':
      return `ordinal(${expression.position})`;
    case 'ColumnAt':
      return `column(${expression.index})`;
    case 'Column':
      return `'${dotted(expression.name)}`;
    case 'Star': {
      const except = expression.except ? ` EXCEPT (${expression.except.map(dotted).join(', ')})` : '';
      return (
        [
          ...expression.qualifier.map(identifier),
          expression.pattern ? `\`${expression.pattern}\`` : '*',
        ].join('.') + except
      );
    }
    case 'Extract':
      return `${spell(expression.child)}[${spell(expression.key)}]`;
    case 'UpdateField': {
      const { child, path, value } = expression;
      return `${value ? 'with_field' : 'drop_field'}(${spell(child)}, ${dotted(path)}${value ? `, ${spell(value)}` : ''})`;
    }
    case 'Lambda':
      return `${columnList(expression.parameters)} -> ${spell(expression.body)}`;
    case 'NamedArgument':
      return `${identifier(expression.name)} => ${spell(expression.child)}`;
    case 'MultiAlias':
      return `${spell(expression.child)} AS ${columnList(expression.names)}`;
    case 'GroupingSets': {
      const { form, sets, declared } = expression;
      return `${declared ? `${list(declared)} ` : ''}${form}(${sets.map(list).join(', ')})`;
    }
    case 'Alias':
      return `${spell(expression.child)} AS ${identifier(expression.name)}`;
    case 'Function':
      return spellFunction(expression);
    case 'Cast':
      return `${expression.isTry ? 'try_cast' : 'cast'}(${spell(expression.child)} as ${typeName(expression.dataType)})`;
    case 'Case': {
      const { conditions, results, otherwise } = expression;
      const branches = conditions.map((when, index) => ` WHEN ${spell(when)} THEN ${spell(results[index])}`);
      return `CASE${branches.join('')}${otherwise ? ` ELSE ${spell(otherwise)}` : ''} END`;
    }
    case 'ScalarSubquery':
      return 'subquery';
    case 'Exists':
      return 'EXISTS subquery';
    case 'InSubquery':
      return `((${commas(expression.values)}) IN subquery)`;
  }
}

const spell = describeUnresolvedExpression;

function spellFunction(call: UnresolvedExpressionOf<'Function'>): string {
  const { name, args, distinct, withinGroup, filter, ignoreNulls, over } = call;
  if (name === '(,)') return `(${commas(args)})`;
  const isInfix = args.length >= 2 && (/^\W+$/.test(name) || name === 'and' || name === 'or');
  if (isInfix) return `(${args.map(spell).join(` ${name.toUpperCase()} `)})`;
  return words(
    `${name}(${distinct ? 'DISTINCT ' : ''}${commas(args)})`,
    withinGroup && `WITHIN GROUP (ORDER BY ${spellOrder(withinGroup)})`,
    filter && `FILTER (WHERE ${spell(filter)})`,
    ignoreNulls !== undefined && `${ignoreNulls ? 'IGNORE' : 'RESPECT'} NULLS`,
    over && `OVER (${spellWindow(over)})`,
  );
}

function spellWindow({ partitionBy, order, frame }: WindowSpec): string {
  const edge = ({ side, offset }: FrameEdge): string =>
    side === 'current' ? 'CURRENT ROW' : `${offset ? spell(offset) : 'UNBOUNDED'} ${side.toUpperCase()}`;
  return words(
    partitionBy.length > 0 && `PARTITION BY ${commas(partitionBy)}`,
    order.length > 0 && `ORDER BY ${spellOrder(order)}`,
    frame && `${frame.unit.toUpperCase()} BETWEEN ${edge(frame.start)} AND ${edge(frame.end)}`,
  );
}

function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

function asWritten(plan: UnresolvedPlan): UnresolvedPlan {
  while (plan.kind === 'Pinned') plan = plan.written;
  return plan;
}

function linesUnder(plan: UnresolvedPlan): Line[] {
  const definitions = (plan.kind === 'With' ? plan.definitions : []).map(({ name, columnNames, plan }) => ({
    heading: `Definition ${identifier(name)}${columnList(columnNames)}`,
    plan,
  }));
  const children = readFields<UnresolvedPlan>(plan, ['child', 'left', 'right', 'children']);
  return [...definitions, ...expressionsIn(plan).flatMap(subqueriesIn), ...children.map(asWritten)];
}

function expressionsIn(plan: UnresolvedPlan): UnresolvedExpression[] {
  if (plan.kind === 'Sort' || plan.kind === 'RepartitionByRange') return plan.order.map(({ child }) => child);
  if (plan.kind === 'Values') return plan.rows.flat();
  if (plan.kind === 'LateralView') return [plan.generator];
  if (plan.kind === 'Grouped')
    return [...plan.keys, ...('function' in plan.aggregates ? [] : plan.aggregates)];
  if (plan.kind === 'Pivot') return [...plan.aggregates];
  return readFields(plan, ['args', 'groupings', 'expressions', 'having', 'condition', 'count', 'offset']);
}

function subqueriesIn(expression: UnresolvedExpression): Line[] {
  const inner = readFields<UnresolvedExpression>(expression, OPERANDS[expression.kind]).flatMap(subqueriesIn);
  return 'plan' in expression ? [...inner, { heading: expression.kind, plan: expression.plan }] : inner;
}

function label(plan: UnresolvedPlan): string {
  const details = detailsOf(plan).filter((detail) => detail !== undefined);
  return `${plan.kind} ${details.join(', ')}`.trimEnd();
}

function detailsOf(plan: UnresolvedPlan): (string | undefined)[] {
  switch (plan.kind) {
    case 'Table':
      return [dotted(plan.name.map(maskSecrets))];
    case 'Read':
      return readDetails(plan);
    case 'File':
      return [quoted(plan.path)];
    case 'TableFunction':
      return [`${plan.name}(${commas(plan.args)})`];
    case 'Values':
      return plan.rows.map(list);
    case 'Sql':
      return [maskSecrets(plan.text).replace(/\s+/g, ' ').trim()];
    case 'Deferred':
    case 'ServerRelation':
      return [plan.description];
    case 'SubqueryAlias':
      return [`${plan.alias === undefined ? '' : identifier(plan.alias)}${columnList(plan.columnNames)}`];
    case 'Project':
      return [list(plan.expressions)];
    case 'WithColumns':
      return [
        list(plan.expressions.map((child, index) => ({ kind: 'Alias', child, name: plan.names[index] }))),
      ];
    case 'Drop':
      return [columnList(plan.columnNames), list(plan.expressions)];
    case 'WithColumnsRenamed':
      return plan.renames.map(({ from, to }) => `${identifier(from)} AS ${identifier(to)}`);
    case 'ToDF':
      return [columnList(plan.columnNames)];
    case 'ToSchema':
      return [typeName({ kind: 'struct', fields: plan.schema })];
    case 'Filter':
      return [spell(plan.condition)];
    case 'Aggregate':
      return [list(plan.groupings), list(plan.expressions), plan.having && `having ${spell(plan.having)}`];
    case 'Join': {
      const using = plan.using && (plan.using === 'natural' ? 'natural' : `using ${columnList(plan.using)}`);
      return [
        plan.joinType,
        plan.lateral ? 'lateral' : undefined,
        using,
        plan.condition && spell(plan.condition),
      ];
    }
    case 'Sort':
      return [`[${spellOrder(plan.order)}]`, plan.withinPartitions ? 'within partitions' : undefined];
    case 'Pipe':
      return [words(plan.operator, list(plan.expressions), plan.groupings && `by ${list(plan.groupings)}`)];
    case 'SetOperation':
      return [words(plan.operator, plan.all && 'all')];
    case 'Repartition':
      return [words(plan.by, list(plan.expressions)), plan.numPartitions?.toString()];
    case 'RepartitionByRange':
      return [`[${spellOrder(plan.order)}]`, plan.numPartitions?.toString()];
    case 'Deduplicate':
      return [columnList(plan.columnNames)];
    case 'Union':
      return [words(plan.byName && 'by name', plan.allowMissingColumns && 'allowing missing columns')];
    case 'Hint':
      return [`${plan.name}(${commas(plan.args)})`];
    case 'Sample':
      return [
        words(
          plan.lowerBound !== undefined && `${plan.lowerBound} to`,
          String(plan.fraction),
          plan.withReplacement && 'with replacement',
        ),
        plan.seed === undefined ? undefined : `seed ${plan.seed}`,
      ];
    case 'LateralView':
      return [
        words(plan.outer && 'outer', spell(plan.generator)),
        identifier(plan.alias) + columnList(plan.columnNames),
      ];
    case 'Pivot':
      return [list(plan.aggregates), `for ${spell(plan.column)} in ${list(plan.values)}`];
    case 'Unpivot':
      return [
        words(plan.includeNulls && 'include nulls', columnList(plan.valueColumns)),
        `for ${identifier(plan.nameColumn)}`,
        ...plan.groups.map(({ columns, alias }) => words(list(columns), alias && `AS ${identifier(alias)}`)),
      ];
    case 'Grouped':
    case 'Melt':
    case 'Transpose':
    case 'Summary':
    case 'FreqItems':
    case 'DropNa':
    case 'FillNa':
    case 'FillNaByColumn':
    case 'Replace':
      return summaryDetails(plan, list);
    case 'With':
      return [plan.recursive ? 'recursive' : undefined];
    case 'Limit':
      return [plan.count ? spell(plan.count) : 'all', plan.offset && `offset ${spell(plan.offset)}`];
    case 'OneRow':
    case 'Pinned':
    case 'FilterBy':
    case 'Distinct':
      return [];
  }
}

function readDetails({ source }: UnresolvedPlanOf<'Read'>): (string | undefined)[] {
  const options = Object.keys(source.options);
  return [
    `${source.format} [${source.paths.map(maskSecrets).map(quoted).join(', ')}]`,
    options.length > 0 ? `options ${columnList(options)}` : undefined,
    source.schema && typeName({ kind: 'struct', fields: source.schema }),
  ];
}

function spellOrder(order: readonly SortItem[]): string {
  return order.map(spellSortItem).join(', ');
}

function spellSortItem({ child, ascending, nullsFirst }: SortItem): string {
  return `${spell(child)} ${ascending ? 'ASC' : 'DESC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

function commas(expressions: readonly UnresolvedExpression[]): string {
  return expressions.map(spell).join(', ');
}

function list(expressions: readonly UnresolvedExpression[]): string {
  return `[${commas(expressions)}]`;
}

function columnList(names: readonly string[] | undefined): string {
  return names ? `(${names.map(identifier).join(', ')})` : '';
}

function dotted(parts: readonly string[]): string {
  return parts.map(identifier).join('.');
}

function identifier(name: string): string {
  return /^\w+$/.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
}

function quoted(value: string): string {
  return describeExpression({ kind: 'Literal', value, dataType: { kind: 'string' } });
}
