import { settings } from '../../common/settings.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { runBatches, wholeQueryRule, type Rule, type RuleBatch } from '../../plan/rule-executor.js';
import { sameItems, sumOf } from '../lists.js';
import { candidateGroups, outlines, type Candidate } from '../sharing/candidates.js';
import { overlayPlans } from '../sharing/overlay-plans.js';
import { shareOverlay, withReaders, type Sharing } from '../sharing/readers.js';
import { isTrifling, workOf, workOfKeeping } from '../sharing/work.js';

/** Estimates are rough, and a copy of its own can skip rows by the keys of its reader's joins. */
const MIN_SAVING = 0.2;
/** Bounds the search among very many plans that only look alike. */
const MAX_FRUITLESS_SEEDS = 4;

interface Choice extends Sharing {
  readonly saving: number;
}

type Chooser = (candidates: readonly Candidate[]) => Choice | undefined;

/**
 * Parts of a query that differ only in their filters and columns are computed once, with the rows and columns that any
 * of them needs, where that is less work. It makes no difference whether they were written as a CTE, a view or twice.
 * `tidy` is run on each new source.
 */
export function shareSubplans(tidy: RuleBatch, { splitsJoins }: { splitsJoins: boolean }): Rule {
  return wholeQueryRule('ShareSubplans', (plan, config) => {
    if (!config.get(settings.reuseExchanges)) return plan;
    const isForced = config.get(settings.shareSubplans) === 'always';
    const choose: Chooser = (candidates) =>
      bestChoice(candidates, isForced, (source) => runBatches(source, [tidy], config));
    const outlineOf = outlines();
    const tried = new Set<number>();
    for (let before; before !== plan;) {
      before = plan;
      for (const group of candidateGroups(plan, outlineOf, splitsJoins)) {
        const outline = outlineOf(group[0].levels[0]);
        if (tried.has(outline)) continue;
        tried.add(outline);
        const costly = group.filter(({ levels }) => isForced || !isTrifling(levels[0]));
        const readers = choicesAmong(costly, choose).flatMap((choice) => [...choice.readers]);
        if (readers.length === 0) continue;
        // The smaller candidates inside these have now been replaced by those of the sources.
        plan = withReaders(plan, new Map(readers));
        break;
      }
    }
    return plan;
  });
}

/** All of them together if that pays, and otherwise each with those that it pays to pair it with. */
function choicesAmong(group: readonly Candidate[], choose: Chooser): Choice[] {
  const together = group.length > 1 ? choose(group) : undefined;
  if (together || group.length <= 2) return together ? [together] : [];
  const choices: Choice[] = [];
  let left = group;
  for (let fruitless = 0; left.length > 1 && fruitless < MAX_FRUITLESS_SEEDS;) {
    const [seed, ...others] = left;
    const partners = others.filter((other) => choose([seed, other]));
    const choice = partners.length > 0 ? choose([seed, ...partners]) : undefined;
    if (choice) choices.push(choice);
    else fruitless++;
    left = choice ? others.filter((other) => !partners.includes(other)) : others;
  }
  return choices;
}

/** Where to try: with all that the candidates do, below their projections, at their windows, below those, and bare. */
const LEVELS: readonly ((levels: Candidate['levels']) => LogicalPlan | undefined)[] = [
  (levels) => levels[0],
  (levels) => levels.find(({ kind }) => kind !== 'Project'),
  (levels) => levels.find(({ kind }) => kind === 'Window'),
  (levels) => levels[levels.findLastIndex(({ kind }) => kind === 'Window') + 1],
  (levels) => levels.at(-1),
];

function bestChoice(
  candidates: readonly Candidate[],
  isForced: boolean,
  tidy: (source: LogicalPlan) => LogicalPlan,
): Choice | undefined {
  let best: Choice | undefined;
  const tried: LogicalPlan[][] = [];
  for (const levelOf of LEVELS) {
    const plans = candidates.map(({ levels }) => levelOf(levels) ?? levels.at(-1)!);
    if (tried.some((earlier) => sameItems(plans, earlier))) continue;
    tried.push(plans);
    const overlay = overlayPlans(plans);
    if (!overlay) continue;
    const sharing = shareOverlay(plans, overlay, tidy);
    const { source, readers } = sharing;
    const apart = sumOf(plans, workOf);
    const saving = apart - workOf(source) - workOfKeeping(source) - sumOf([...readers.values()], workOf);
    if ((isForced || saving > apart * MIN_SAVING) && (!best || saving > best.saving))
      best = { ...sharing, saving };
  }
  return best;
}
