import { Search, type GroupTable } from '../../columnar/group-table.js';

/** A partial aggregation hands on its groups at these sizes, which bounds its cache misses. */
const MAX_HASHED_GROUPS = 500_000;
const MAX_GROUPS = 2_000_000;
/** While rows pass through, the table is only a buffer. */
export const PASSING_GROUPS = 32_768;

/** Of this many searches, nine in ten find nothing only if there are more keys than the table may hold. */
const TRIAL_SEARCHES = 100_000;
const MAX_TRIAL_MISSES = 0.9;
/** A table that is handed on with more misses than this has saved the shuffle less than it cost. */
const MAX_MISSES = 0.7;
const FIRST_PASSING_SPELL = 1_000_000;

/**
 * Watches whether a partial aggregation reduces its rows. While it does not, each run of equal keys becomes a group
 * without a search. Since data change, it tries again after ever longer spells.
 */
export class Reduction {
  private spell = FIRST_PASSING_SPELL;
  private leftToPass = 0;

  private readonly maxTrialMisses: number;

  constructor(
    private readonly mayPass: boolean,
    estimatedGroups: number,
  ) {
    // A few frequent keys can hide a long tail from the trial, so less proof will do where the estimate agrees.
    this.maxTrialMisses = estimatedGroups > MAX_HASHED_GROUPS ? MAX_MISSES : MAX_TRIAL_MISSES;
  }

  isFull({ size, search, searches, misses, direct }: GroupTable): boolean {
    if (search === Search.none) return size >= PASSING_GROUPS;
    if (size >= (direct.length > 0 ? MAX_GROUPS : MAX_HASHED_GROUPS)) return true;
    return this.mayPass && searches >= TRIAL_SEARCHES && misses > searches * this.maxTrialMisses;
  }

  /** Whether rows should pass through after this table has been handed on. */
  passesAfter({ size, search, searches, misses }: GroupTable): boolean {
    if (search === Search.none) return (this.leftToPass -= size) > 0;
    // Dense integers need no search, so searches tell little where most keys are such.
    if (!this.mayPass || misses <= searches * MAX_MISSES || misses < size / 2) return false;
    this.leftToPass = this.spell;
    this.spell *= 2;
    return true;
  }
}
