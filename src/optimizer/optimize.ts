import type { Config } from '../common/config.js';
import { settings } from '../common/settings.js';
import type { LogicalPlan } from '../plan/logical.js';
import { type Rule, type RuleBatch, runBatches } from '../plan/rule-executor.js';
import { asRule, type AddedRule } from './added-rules.js';
import { partition } from './lists.js';
import { combineUnions } from './rules/combine-unions.js';
import { decorrelateSubqueries } from './rules/decorrelate-subqueries.js';
import { deferProjections } from './rules/defer-projections.js';
import { eliminateOuterJoins } from './rules/eliminate-outer-joins.js';
import { findAntiJoins } from './rules/find-anti-joins.js';
import { findSemiJoins } from './rules/find-semi-joins.js';
import { fixQueryStart } from './rules/fix-query-start.js';
import { inferPredicates } from './rules/infer-predicates.js';
import { liftAsyncCalls } from './rules/lift-async-calls.js';
import { limitBeforeJoins } from './rules/limit-before-joins.js';
import { limitRecursions, limitScans } from './rules/limit-sources.js';
import { mergeProjects } from './rules/merge-projects.js';
import { mergeWindows } from './rules/merge-windows.js';
import { narrowInputs } from './rules/narrow-inputs.js';
import { tightenNullability, tightenPartitioned, updateNullability } from './rules/nullability.js';
import { orderConjuncts } from './rules/order-conjuncts.js';
import { orderJoins } from './rules/order-joins.js';
import { projectBeforeSort } from './rules/project-before-sort.js';
import { propagateEmptyRelations } from './rules/propagate-empty-relations.js';
import { pruneColumns } from './rules/prune-columns.js';
import { prunePartitions, prunePartitionsEarly } from './rules/prune-partitions.js';
import { pruneSources } from './rules/prune-sources.js';
import { pushDownPredicates } from './rules/push-down-predicates.js';
import { reduceAggregateInputs } from './rules/reduce-aggregate-inputs.js';
import { removeIdleDistincts } from './rules/remove-idle-distincts.js';
import { removeIdleHints } from './rules/remove-idle-hints.js';
import { removeRenames } from './rules/remove-renames.js';
import { removeSorts } from './rules/remove-sorts.js';
import { rewriteDistinctAggregates } from './rules/rewrite-distinct-aggregates.js';
import { shareRandomRows } from './rules/share-random-rows.js';
import { shareSubplans } from './rules/share-subplans.js';
import { rollUpFromFinest } from './rules/roll-up-from-finest.js';
import { shuffleOnce } from './rules/shuffle-once.js';
import { simplifyAggregates } from './rules/simplify-aggregates.js';
import { simplifyExpressions } from './rules/simplify-expressions.js';
import { simplifyLimits } from './rules/simplify-limits.js';

/** Brings equivalent ways of writing a query to one form, with filters and limits as low as they go. */
const normalize = (added: readonly Rule[]): RuleBatch => ({
  name: 'Normalize',
  runs: 'toFixedPoint',
  rules: [
    ...added,
    removeRenames,
    pruneColumns,
    updateNullability,
    simplifyExpressions,
    eliminateOuterJoins,
    pushDownPredicates,
    propagateEmptyRelations,
    simplifyAggregates,
    mergeProjects,
    mergeWindows,
    combineUnions,
    removeSorts,
    simplifyLimits,
  ],
});

/** What is left to tidy once the joins have their order. */
const keepingOrder: RuleBatch = { name: 'Tidy', runs: 'once', rules: [simplifyExpressions, pruneColumns] };

const liftAsync: RuleBatch = { name: 'Lift async calls', runs: 'once', rules: [liftAsyncCalls] };

/** After these, a plan has no subquery, lateral join or DISTINCT argument, and its references say truly what can be null. */
const required = (clock: Rule): RuleBatch[] => [
  {
    name: 'Required',
    runs: 'once',
    rules: [
      clock,
      decorrelateSubqueries,
      limitRecursions,
      shareRandomRows,
      rewriteDistinctAggregates,
      updateNullability,
    ],
  },
  liftAsync,
];

const all = (clock: Rule, addedOnce: readonly Rule[], added: readonly Rule[]): RuleBatch[] => [
  {
    name: 'Prepare',
    runs: 'once',
    rules: [
      clock,
      decorrelateSubqueries,
      ...addedOnce,
      limitRecursions,
      removeIdleHints,
      shareRandomRows,
      pruneColumns,
      tightenNullability,
    ],
  },
  normalize(added),
  {
    name: 'Derive',
    runs: 'once',
    rules: [
      prunePartitionsEarly,
      rewriteDistinctAggregates,
      removeIdleDistincts,
      findAntiJoins,
      deferProjections,
      inferPredicates,
    ],
  },
  normalize(added),
  { name: 'Share', runs: 'once', rules: [shareSubplans(normalize([]), { splitsJoins: false })] },
  { name: 'Prune partitions', runs: 'once', rules: [prunePartitions, tightenPartitioned] },
  {
    name: 'Choose by cost',
    runs: 'once',
    rules: [
      rollUpFromFinest,
      mergeProjects,
      findSemiJoins,
      limitBeforeJoins,
      reduceAggregateInputs,
      orderJoins,
      simplifyAggregates,
    ],
  },
  {
    name: 'Share joins',
    runs: 'once',
    rules: [pruneColumns, shareSubplans(keepingOrder, { splitsJoins: true })],
  },
  {
    name: 'Finish',
    runs: 'once',
    rules: [
      pruneColumns,
      pruneSources,
      orderConjuncts,
      projectBeforeSort,
      narrowInputs,
      mergeProjects,
      updateNullability,
    ],
  },
  { name: 'Advise the planner', runs: 'once', rules: [limitScans, shuffleOnce] },
  liftAsync,
];

/** A plan with the same rows, and columns of the same names and types, that the physical planner can run. */
export function optimize(plan: LogicalPlan, config: Config, added: readonly AddedRule[] = []): LogicalPlan {
  const clock = fixQueryStart();
  if (!config.get(settings.optimizer)) return runBatches(plan, required(clock), config);
  const [once, repeated] = partition(added, (each) => each.once).map((rules) =>
    rules.map((each) => asRule(each, clock)),
  );
  return runBatches(plan, all(clock, once, repeated), config);
}
