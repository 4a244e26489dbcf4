/** `_metadata` and the `input_file_` functions, which read the hidden columns of a table of files. */
import { SparkError } from '../common/errors.js';
import { alias, attribute, literal, toAttribute } from '../plan/build.js';
import type { Attribute, Expression } from '../plan/expression.js';
import { collectExpressions, isSubquery, rewriteUp } from '../plan/expression-tree.js';
import {
  FILE_COLUMNS,
  findFileColumn,
  isFileCall,
  METADATA_COLUMN,
  type FileColumn,
} from '../plan/file-columns.js';
import type { Join, LogicalPlan, Relation as Scan } from '../plan/logical.js';
import {
  childrenOf,
  expressionsOf,
  mapChildren,
  mapExpressions,
  outputOf,
  transformUp,
} from '../plan/plan-tree.js';
import type { Relation } from './relation.js';
import { Scope, scopeColumn } from './scope.js';

/** A plan that gives its former columns and also `column`. */
interface Widened {
  readonly plan: LogicalPlan;
  readonly column: Attribute;
}

/** A source as a query sees it, with `_metadata` in reach if it is files and has no such column itself. */
export function withMetadata(source: Relation, qualifier: readonly string[] | undefined): Relation {
  const { plan, scope } = source;
  if (plan.kind !== 'Relation' || !plan.table.hasFileColumns) return source;
  if (scope.lookUp([METADATA_COLUMN.name], false).length > 0) return source;
  const widened = widenScan(plan, METADATA_COLUMN);
  const metadata = { ...scopeColumn(widened.column, qualifier), hidden: true, isMetadata: true };
  return { plan: widened.plan, scope: new Scope([...scope.columns, metadata]) };
}

/** Replaces each call of an `input_file_` function by a column that comes up from the scan below it. */
export function bindFileFunctions(plan: LogicalPlan): LogicalPlan {
  const inSubquery = (part: Expression): Expression =>
    isSubquery(part) ? { ...part, plan: bindFileFunctions(part.plan) } : part;
  return transformUp(plan, (original) => {
    const node = mapExpressions(original, (expression) => rewriteUp(expression, inSubquery));
    const calls = expressionsOf(node).flatMap((expression) => collectExpressions(expression, isFileCall));
    const wanted = [...new Set(calls.map(({ name }) => findFileColumn(name)!))];
    const bound = wanted.reduce(bindCalls, node);
    const output = outputOf(node);
    return outputOf(bound).length === output.length
      ? bound
      : { kind: 'Project', child: bound, expressions: output };
  });
}

function bindCalls(node: LogicalPlan, wanted: FileColumn): LogicalPlan {
  const found = widenInput(node, wanted);
  const value = found?.column ?? literal(wanted.absent, wanted.dataType);
  const bind = (part: Expression): Expression =>
    isFileCall(part) && part.name === wanted.name ? value : part;
  return mapExpressions(found?.plan ?? node, (expression) => rewriteUp(expression, bind));
}

/** The node with one of its inputs widened; undefined if the rows of none come straight from files. */
function widenInput(node: LogicalPlan, wanted: FileColumn): Widened | undefined {
  const children = node.kind === 'Join' && !givesRight(node) ? [node.left] : childrenOf(node);
  const found = children.flatMap((child) => {
    const widened = widen(child, wanted);
    return widened ? { child, ...widened } : [];
  });
  if (found.length === 0) return undefined;
  if (found.length > 1) {
    const reason = `${wanted.name}() cannot tell which side of a join is meant. Call it below the join, or write table._metadata.file_path.`;
    throw new SparkError('MULTI_SOURCES_UNSUPPORTED_FOR_EXPRESSION', reason);
  }
  const [{ child, plan, column }] = found;
  return { plan: mapChildren(node, (each) => (each === child ? plan : each)), column };
}

function givesRight({ joinType }: Join): boolean {
  return joinType !== 'semi' && joinType !== 'anti' && joinType !== 'mark';
}

function widen(node: LogicalPlan, wanted: FileColumn): Widened | undefined {
  const absent = literal(wanted.absent, wanted.dataType);
  switch (node.kind) {
    case 'Relation':
      return node.table.hasFileColumns ? widenScan(node, wanted) : undefined;
    case 'Aggregate':
    case 'Recursion':
      return undefined;
    case 'Union': {
      const branches = node.children.map((child) => widen(child, wanted));
      if (branches.every((branch) => branch === undefined)) return undefined;
      const children = node.children.map((child, at): LogicalPlan => {
        const added = alias(branches[at]?.column ?? absent, wanted.name);
        return {
          kind: 'Project',
          child: branches[at]?.plan ?? child,
          expressions: [...outputOf(child), added],
        };
      });
      const column = attribute(wanted.name, wanted.dataType, false);
      return { plan: { ...node, children, output: [...node.output, column] }, column };
    }
  }
  const found = widenInput(node, wanted);
  if (!found) return undefined;
  const { plan, column } = found;
  if (plan.kind === 'Project') {
    const added = alias(column, wanted.name);
    return { plan: { ...plan, expressions: [...plan.expressions, added] }, column: toAttribute(added) };
  }
  if (plan.kind === 'Expand') {
    const added = attribute(wanted.name, wanted.dataType, false);
    const projections = plan.projections.map((row) => [...row, column]);
    return { plan: { ...plan, projections, output: [...plan.output, added] }, column: added };
  }
  if (plan.kind !== 'Join') return found;
  // An outer join pads the column with nulls, which the functions never give.
  const padded = outputOf(plan).find(({ id }) => id === column.id)!;
  const added = alias(
    { kind: 'Coalesce', operands: [padded, absent], dataType: wanted.dataType },
    wanted.name,
  );
  return {
    plan: { kind: 'Project', child: plan, expressions: [...outputOf(node), added] },
    column: toAttribute(added),
  };
}

function widenScan(scan: Scan, wanted: FileColumn): Widened {
  const position = scan.table.schema.length + FILE_COLUMNS.indexOf(wanted);
  if (scan.columns.includes(position))
    return { plan: scan, column: scan.output[scan.columns.indexOf(position)] };
  const column = attribute(wanted.name, wanted.dataType, wanted.nullable);
  return {
    plan: { ...scan, columns: [...scan.columns, position], output: [...scan.output, column] },
    column,
  };
}
