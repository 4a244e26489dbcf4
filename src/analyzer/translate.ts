import { SparkError } from '../common/errors.js';
import type { UnresolvedPlan } from '../plan/unresolved.js';
import { translateAlias } from './aliases.js';
import { translateDrop, translateRenames, translateToDF } from './column-lists.js';
import { settingsOf, type Context } from './context.js';
import { translateWith } from './ctes.js';
import { translateDeduplicate } from './deduplicate.js';
import { translateHint, translateRepartition, translateRepartitionByRange } from './distribution.js';
import { translateFilter } from './filter.js';
import { translateLateralView } from './generators.js';
import { translateGroupBy } from './group-by.js';
import { translateJoin } from './join.js';
import { translateLimit } from './limit.js';
import { translateFilterBy } from './map-batches.js';
import { translatePipe } from './pipes/translate-pipe.js';
import { translatePivot } from './pivot.js';
import { relationOf, type Relation } from './relation.js';
import { translateSample } from './sample.js';
import { Scope } from './scope.js';
import { translateDistinct, translateProject, translateWithColumns } from './select.js';
import { translateSetOperation } from './set-operations.js';
import { translateSort } from './sort.js';
import { translateSource } from './sources.js';
import { translateGrouped } from './summaries/grouped.js';
import {
  translateDropNa,
  translateFillNa,
  translateFillNaByColumn,
  translateReplace,
} from './summaries/missing-values.js';
import { translateFreqItems, translateSummary } from './summaries/statistics.js';
import { translateTranspose } from './summaries/transpose.js';
import { translateTableFunction } from './table-functions.js';
import { withTimeWindow } from './time-windows.js';
import { translateToSchema } from './to-schema.js';
import { translateUnion } from './union.js';
import { translateMelt, translateUnpivot } from './unpivot.js';
import { translateValues } from './values.js';

/** A node that works on what its first input gives. WITH is none, as it changes what that input means. */
type Step = Exclude<
  Extract<UnresolvedPlan, { readonly child: unknown } | { readonly kind: 'Join' | 'Union' | 'SetOperation' }>,
  { readonly kind: 'With' }
>;

/**
 * Every call makes new column ids, so a plan that is read twice, as in a self-join, gets two sets. The chain of
 * first inputs is followed in a loop, since a program that builds a DataFrame in one makes it very long.
 */
export function translate(plan: UnresolvedPlan, context: Context): Relation {
  const steps: Step[] = [];
  let start = plan;
  while (isStep(start)) {
    steps.push(start);
    start = 'left' in start ? start.left : start.kind === 'Union' ? start.children[0] : start.child;
  }
  return steps.reduceRight(
    (input, step) => ofFrame(step, translateStep(step, input, context)),
    ofFrame(start, translateStart(start, context)),
  );
}

function isStep(node: UnresolvedPlan): node is Step {
  return 'left' in node || node.kind === 'Union' || ('child' in node && node.kind !== 'With');
}

/** Marks the scope as that of the DataFrame whose plan this is, if any. */
function ofFrame(node: UnresolvedPlan, relation: Relation): Relation {
  if (node.planId === undefined) return relation;
  const { columns, links } = relation.scope;
  // A filter shares the scope of its input, which may be another DataFrame's.
  const inputs = links.planId === undefined ? links.inputs : [relation.scope];
  return { ...relation, scope: new Scope(columns, { ...links, inputs, planId: node.planId }) };
}

function translateStart(node: Exclude<UnresolvedPlan, Step>, context: Context): Relation {
  switch (node.kind) {
    case 'OneRow':
      return relationOf({ kind: 'LocalRelation', rows: [[]], output: [] });
    case 'Table':
    case 'Read':
    case 'File':
    case 'Deferred':
      return translateSource(node, context);
    case 'TableFunction':
      return relationOf(translateTableFunction(node, context));
    case 'Values':
      return relationOf(translateValues(node, context));
    case 'Sql':
    case 'ServerRelation':
      throw new SparkError(
        'SESSION_NOT_SAME',
        'A DataFrame of a remote session cannot be part of a local query. Collect it, and pass the rows to createDataFrame().',
      );
    case 'Pinned':
      return translate(node.written, { ...context, ...settingsOf(node.environment), ctes: new Map() });
    case 'With':
      return translateWith(node, context);
  }
}

function translateStep(node: Step, input: Relation, context: Context): Relation {
  switch (node.kind) {
    case 'SubqueryAlias':
      return translateAlias(node, input);
    case 'Project':
      return translateProject(node, input, context);
    case 'WithColumns':
      return translateWithColumns(node, input, context);
    case 'Drop':
      return translateDrop(node, input, context);
    case 'WithColumnsRenamed':
      return translateRenames(node, input, context);
    case 'ToDF':
      return translateToDF(node, input);
    case 'ToSchema':
      return translateToSchema(node, input, context);
    case 'Filter':
      return translateFilter(node.condition, input, context);
    case 'FilterBy':
      return translateFilterBy(node, input);
    case 'Aggregate':
      return translateGroupBy(...withTimeWindow(node, input, context), context);
    case 'Distinct':
      return translateDistinct(input);
    case 'Join':
      return translateJoin(node, input, context);
    case 'Union':
      return translateUnion(node, input, context);
    case 'SetOperation':
      return translateSetOperation(node, input, context);
    case 'Repartition':
      return translateRepartition(node, input, context);
    case 'RepartitionByRange':
      return translateRepartitionByRange(node, input, context);
    case 'Deduplicate':
      return translateDeduplicate(node, input, context);
    case 'Hint':
      return translateHint(node, input, context);
    case 'Sample':
      return translateSample(node, input, context);
    case 'LateralView':
      return translateLateralView(node, input, context);
    case 'Pivot':
      return translatePivot(node, input, context);
    case 'Unpivot':
      return translateUnpivot(node, input, context);
    case 'Grouped':
      return translateGrouped(node, input, context);
    case 'Melt':
      return translateMelt(node, input, context);
    case 'Transpose':
      return translateTranspose(node, input, context);
    case 'Summary':
      return translateSummary(node, input, context);
    case 'FreqItems':
      return translateFreqItems(node, input, context);
    case 'DropNa':
      return translateDropNa(node, input, context);
    case 'FillNa':
      return translateFillNa(node, input, context);
    case 'FillNaByColumn':
      return translateFillNaByColumn(node, input, context);
    case 'Replace':
      return translateReplace(node, input, context);
    case 'Pipe':
      return translatePipe(node, input, context);
    case 'Sort':
      return translateSort(node, input, context);
    case 'Limit':
      return translateLimit(node, input, context);
  }
}
