import type { GroupTable } from '../../columnar/group-table.js';
import { StringStore } from '../../columnar/string-store.js';
import { estimateSize } from '../../rdd/records/codec.js';
import type { AggregatePlan } from './group-plan.js';
import { Carries } from './group-sums.js';

/** The part of one aggregate's state that does not fit the double which each group has for it. */
export class Overflow {
  /** By group: the best so far if that is a bigint or nested, or the state of a fold. */
  readonly held: unknown[] = [];
  readonly carries = new Carries();
  /** The best strings so far, and some that they have replaced. A group's cell has the number of its own. */
  strings: StringStore;

  constructor(private readonly expectedGroups: number) {
    this.strings = new StringStore(expectedGroups);
  }

  get bytes(): number {
    return this.carries.bytes + this.strings.bytes * 2 + (this.held.length > 0 ? estimateSize(this.held) : 0);
  }

  /** Does nothing while there are no more strings than `tolerated`. */
  dropReplacedStrings(
    { size, state, layout }: GroupTable,
    { cell, seenCell }: AggregatePlan,
    tolerated: number,
  ): void {
    const { length, data, offsets } = this.strings;
    if (length <= tolerated) return;
    const kept = (this.strings = new StringStore(this.expectedGroups));
    for (let at = 0; at < size * layout.stateCells; at += layout.stateCells) {
      const entry = state[at + cell];
      if (state[at + seenCell!] !== 0) state[at + cell] = kept.add(data, offsets[entry], offsets[entry + 1]);
    }
  }
}
