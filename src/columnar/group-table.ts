import { finishHash, mixHash, powerOfTwoAtLeast } from './hash.js';
import { insertSlot } from './interner.js';
import { KeyBox, type BoxedKey } from './key-box.js';
import { giveUp, movedTo, workingDoubles, workingInts } from './spare-arrays.js';
import { nextCapacity } from './string-store.js';

const FIRST_CAPACITY = 256;
/** No estimate makes a table take more than this before it has the groups. */
const MAX_EXPECTED_BYTES = 64 * 2 ** 20;
/** What the slots, or the direct array, usually take for a group. */
const INDEX_BYTES = 16;

/** How the group is found of a key that is outside the box and differs from the last such key. */
export const Search = {
  /** Each key so far was greater than the one before, word by word. So a greater one is new, and no slots exist. */
  ascending: 0,
  hashed: 1,
  /** It is taken for new. Several groups then have the same key, which a partial aggregation may allow. */
  none: 2,
} as const;

export interface GroupLayout {
  readonly keyWords: number;
  readonly nullWords: number;
  readonly stateCells: number;
  /** Empty unless the keys can be in a KeyBox. */
  readonly boxed: readonly BoxedKey[];
  readonly expectedGroups: number;
}

/**
 * The groups of an aggregation, numbered from zero in order of arrival. Generated code searches and adds to the
 * arrays itself, and fetches them again after `grow` and `startHashing`.
 */
export class GroupTable {
  size = 0;
  /** The group of the last key outside the box, or -1. */
  previous = -1;
  /** How often `search` was needed, and how often it found nothing. */
  searches = 0;
  misses = 0;
  /** The groups outside the box, laid out as `insertSlot` says. */
  slots = new Int32Array(0);
  readonly box: KeyBox;
  /** For each place in the box, its group plus one. */
  direct = new Int32Array(0);
  /** `keyWords` words for each group. */
  keys: Int32Array<ArrayBuffer>;
  /** `stateCells` numbers for each group, zero at first. */
  state: Float64Array<ArrayBuffer>;
  private missesAtFitting = 0;
  private readonly groupBytes: number;

  constructor(
    readonly layout: GroupLayout,
    public search: number = Search.ascending,
    public capacity = FIRST_CAPACITY,
  ) {
    const { keyWords, nullWords, stateCells, boxed } = layout;
    this.box = new KeyBox(boxed, keyWords, nullWords);
    this.keys = workingInts(capacity * keyWords);
    this.state = workingDoubles(capacity * stateCells);
    this.groupBytes = keyWords * 4 + stateCells * 8;
  }

  /** Counts keys and states twice, since both growing and draining copy them. */
  get bytes(): number {
    return this.size * this.groupBytes * 2 + Math.max(this.size * INDEX_BYTES, this.direct.byteLength);
  }

  /** For when `size` has reached `capacity`. */
  grow(): void {
    const { keyWords, stateCells, expectedGroups } = this.layout;
    const expected = Math.min(expectedGroups, MAX_EXPECTED_BYTES / (this.groupBytes + INDEX_BYTES));
    this.capacity = nextCapacity(this.size, expected);
    this.keys = movedTo(workingInts(this.capacity * keyWords), this.keys);
    this.state = movedTo(workingDoubles(this.capacity * stateCells), this.state);
    if (this.search === Search.hashed) this.index();
  }

  /** For when the keys stop ascending. */
  startHashing(): void {
    this.search = Search.hashed;
    this.index();
  }

  /** Between batches: moves the groups to the direct array if their keys are dense enough. */
  adapt(): void {
    const { size } = this;
    const isDue = this.misses - this.missesAtFitting > size >> 4;
    if (!isDue || this.search !== Search.hashed || this.layout.boxed.length === 0) return;
    this.missesAtFitting = this.misses;
    // An array that fits the CPU's caches may be sparser than one that does not.
    const maxVolume = Math.min(2 ** 30, Math.max(4096, size * 8, Math.min(size * 64, 2 ** 20)));
    if (!this.box.fit(this.keys, size, maxVolume)) return;
    giveUp(this.direct);
    this.direct = workingInts(this.box.volume);
    this.index();
  }

  /** Ends the table's use. */
  discard(): void {
    giveUp(this.keys, this.state, this.slots, this.direct);
  }

  private index(): void {
    const { size, keys, box, direct } = this;
    const { keyWords } = this.layout;
    giveUp(this.slots);
    const slots = (this.slots = workingInts(powerOfTwoAtLeast(this.capacity * 2)));
    for (let group = 0; group < size; group++) {
      const place = direct.length === 0 ? -1 : box.placeOf(keys, group);
      if (place >= 0) {
        direct[place] = group + 1;
        continue;
      }
      let hash = 0;
      for (let word = 0; word < keyWords; word++) hash = mixHash(hash, keys[group * keyWords + word]);
      insertSlot(slots, finishHash(hash), group);
    }
  }
}
