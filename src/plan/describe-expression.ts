import { isNested, typeName } from '../types/data-type.js';
import { cellText } from '../types/text.js';
import type {
  AggregateCall,
  Alias,
  Attribute,
  Call,
  Expression,
  Literal,
  Not,
  WindowCall,
} from './expression.js';

type ColumnSpeller = (column: Attribute | Alias) => string;

const withId: ColumnSpeller = ({ name, id }) => `${name}#${id}`;

/** An expression as EXPLAIN shows it. A subquery's plan is left out, and a TIMESTAMP is given in UTC. */
export function describeExpression(expression: Expression): string {
  return spell(expression, withId);
}

/** The same text for equal expressions of different plans: for breaking ties between them. */
export function describeWithoutIds(expression: Expression): string {
  return spell(expression, ({ name }) => name);
}

function spell(expression: Expression, column: ColumnSpeller): string {
  const text = (part: Expression): string => spell(part, column);
  const list = (parts: readonly Expression[]): string => parts.map(text).join(', ');
  switch (expression.kind) {
    case 'Literal':
      return spellLiteral(expression);
    case 'Attribute':
      return column(expression);
    case 'OuterReference':
      return `outer(${column(expression.attribute)})`;
    case 'Alias':
      return `${text(expression.child)} AS ${column(expression)}`;
    case 'Cast':
      return `${expression.mode === 'try' ? 'try_cast' : 'cast'}(${text(expression.child)} as ${typeName(expression.dataType)})`;
    case 'And':
    case 'Or':
      return `(${expression.operands.map(text).join(` ${expression.kind.toUpperCase()} `)})`;
    case 'Not':
      return spellNot(expression, text);
    case 'IsNull':
      return `(${text(expression.child)} IS NULL)`;
    case 'Comparison':
      return `(${text(expression.left)} ${expression.operator} ${text(expression.right)})`;
    case 'In':
      return `(${text(expression.child)} IN (${list(expression.list)}))`;
    case 'Case': {
      const { conditions, results, otherwise } = expression;
      const branches = conditions.map((when, index) => `WHEN ${text(when)} THEN ${text(results[index])}`);
      return `CASE ${branches.join(' ')} ELSE ${text(otherwise)} END`;
    }
    case 'Coalesce':
      return `coalesce(${list(expression.operands)})`;
    case 'Call':
      return spellCall(expression, text);
    case 'AggregateCall':
      return spellAggregate(expression, text);
    case 'WindowCall':
      return spellWindow(expression, text);
    case 'Generator':
      if (expression.streams) return `${expression.outer ? 'OUTER ' : ''}${text(expression.array)}`;
      return `${expression.numbered ? 'pos' : ''}${expression.spread ? 'inline' : 'explode'}${expression.outer ? '_outer' : ''}(${text(expression.array)})`;
    case 'Lambda':
      return `(${list(expression.parameters)}) -> ${text(expression.body)}`;
    case 'LambdaVariable':
      return expression.name;
    case 'SortOrder':
      return `${text(expression.child)} ${expression.ascending ? 'ASC' : 'DESC'} NULLS ${expression.nullsFirst ? 'FIRST' : 'LAST'}`;
    case 'ScalarSubquery':
      return 'subquery';
    case 'Exists':
      return 'EXISTS subquery';
    case 'InSubquery':
      return `((${list(expression.values)}) IN subquery)`;
  }
}

type Text = (part: Expression) => string;

function spellNot({ child }: Not, text: Text): string {
  return child.kind === 'IsNull' ? `(${text(child.child)} IS NOT NULL)` : `NOT ${text(child)}`;
}

function spellCall({ name, code, args }: Call, text: Text): string {
  if (code) return `${code.name}(${args.map(text).join(', ')})`;
  const isOperator = args.length === 2 && !/^\w/.test(name);
  return isOperator ? `(${args.map(text).join(` ${name} `)})` : `${name}(${args.map(text).join(', ')})`;
}

function spellAggregate({ accumulator, fold, args, distinct, filter }: AggregateCall, text: Text): string {
  const call = `${(fold?.code ?? fold)?.name ?? accumulator}(${distinct ? 'DISTINCT ' : ''}${args.map(text).join(', ') || '*'})`;
  return filter ? `${call} FILTER (WHERE ${text(filter)})` : call;
}

function spellWindow(
  { computes, args, partitionBy, order, frame, startValue, endValue }: WindowCall,
  text: Text,
): string {
  const name =
    'name' in computes
      ? computes.name
      : ((computes.fold?.code ?? computes.fold)?.name ?? computes.accumulator);
  const edge = (offset: number, value: Expression | undefined): string => {
    if (value) return text(value);
    if (offset === 0) return 'CURRENT ROW';
    return `${Number.isFinite(offset) ? Math.abs(offset) : 'UNBOUNDED'} ${offset < 0 ? 'PRECEDING' : 'FOLLOWING'}`;
  };
  const clauses = [
    ...(partitionBy.length > 0 ? [`PARTITION BY ${partitionBy.map(text).join(', ')}`] : []),
    ...(order.length > 0 ? [`ORDER BY ${order.map(text).join(', ')}`] : []),
    `${frame.unit.toUpperCase()} BETWEEN ${edge(frame.start, startValue)} AND ${edge(frame.end, endValue)}`,
  ];
  return `${name}(${args.map(text).join(', ')}) OVER (${clauses.join(' ')})`;
}

function spellLiteral({ value, dataType }: Literal): string {
  if (value === null) return 'NULL';
  if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString('hex').toUpperCase()}'`;
  const text = cellText(dataType, 'UTC')(value);
  switch (dataType.kind) {
    case 'string':
      return `'${escaped(text).replaceAll("'", "\\'")}'`;
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return `${typeName(dataType).toUpperCase().split(' ')[0]} '${text}'`;
    default:
      return isNested(dataType) ? escaped(text) : text;
  }
}

/** Keeps a node on one line. */
function escaped(text: string): string {
  return JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"');
}
