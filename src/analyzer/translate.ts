import { attribute } from '../plan/build.js';
import type { UnresolvedPlan } from '../plan/unresolved.js';
import { translateAlias } from './aliases.js';
import { settingsOf, type Context } from './context.js';
import { translateWith } from './ctes.js';
import { translateFilter, translateHaving } from './filter.js';
import { translateGroupBy } from './group-by.js';
import { translateJoin } from './join.js';
import { translateLimit } from './limit.js';
import { relationOf, type Relation } from './relation.js';
import { Scope } from './scope.js';
import { translateDistinct, translateProject, translateWithColumns } from './select.js';
import { translateSort } from './sort.js';
import { translateSource } from './sources.js';
import { translateTableFunction } from './table-functions.js';
import { translateUnion } from './union.js';
import { translateValues } from './values.js';

/** Every call makes new column ids, so a plan that is read twice, as in a self-join, gets two sets. */
export function translate(node: UnresolvedPlan, context: Context): Relation {
  const relation = translateNode(node, context);
  if (node.planId === undefined) return relation;
  const { columns, links } = relation.scope;
  // A filter shares the scope of its input, which may be another DataFrame's.
  const inputs = links.planId === undefined ? links.inputs : [relation.scope];
  return { ...relation, scope: new Scope(columns, { ...links, inputs, planId: node.planId }) };
}

function translateNode(node: UnresolvedPlan, context: Context): Relation {
  switch (node.kind) {
    case 'OneRow':
      return relationOf({ kind: 'LocalRelation', rows: [[]], output: [] });
    case 'Table':
    case 'Read':
    case 'File':
      return translateSource(node, context);
    case 'TableFunction':
      return relationOf(translateTableFunction(node, context));
    case 'Values':
      return relationOf(translateValues(node, context));
    case 'LocalData': {
      const output = node.schema.map(({ name, dataType, nullable }) => attribute(name, dataType, nullable));
      return relationOf({ kind: 'LocalRelation', rows: node.rows, output });
    }
    case 'Pinned':
      return translate(node.written, { ...context, ...settingsOf(node.environment), ctes: new Map() });
    case 'With':
      return translateWith(node, context);
    case 'SubqueryAlias':
      return translateAlias(node, translate(node.child, context));
    case 'Project':
      return translateProject(node, translate(node.child, context), context);
    case 'WithColumns':
      return translateWithColumns(node, translate(node.child, context), context);
    case 'Filter':
      return translateFilter(node.condition, translate(node.child, context), context);
    case 'Aggregate': {
      const groups = translateGroupBy(node, translate(node.child, context), context);
      return node.having ? translateHaving(node.having, groups, context) : groups;
    }
    case 'Distinct':
      return translateDistinct(translate(node.child, context));
    case 'Join':
      return translateJoin(node, context);
    case 'Union':
      return translateUnion(node, context);
    case 'Sort':
      return translateSort(node, translate(node.child, context), context);
    case 'Limit':
      return translateLimit(node, translate(node.child, context), context);
  }
}
