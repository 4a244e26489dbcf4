/** Where the words of a key lie, for keys that are all integers or numbers of strings. */
export interface BoxedKey {
  readonly word: number;
  /** Whether a high word follows. */
  readonly wide: boolean;
}

const MIN_INT = -(2 ** 31);
const MAX_INT = 2 ** 31 - 1;

/**
 * A range of values for each key of an aggregation. The combinations in it are numbered, so that their groups are
 * found in a plain array. A null, or a value that needs more than 32 bits, is never inside.
 */
export class KeyBox {
  readonly lows: Int32Array;
  /** All zero until the box is first fitted. */
  readonly spans: Int32Array;
  volume = 0;
  /** The extremes of the groups that have been measured. */
  private readonly least: Int32Array;
  private readonly most: Int32Array;
  private measured = 0;

  /** The last `nullWords` of each group's `keyWords` are zero unless a key is null. */
  constructor(
    private readonly parts: readonly BoxedKey[],
    private readonly keyWords: number,
    private readonly nullWords: number,
  ) {
    this.lows = new Int32Array(parts.length);
    this.spans = new Int32Array(parts.length);
    this.least = new Int32Array(parts.length).fill(MAX_INT);
    this.most = new Int32Array(parts.length).fill(MIN_INT);
  }

  /** The number of a group's combination, or -1 if it lies outside. Generated code works out the same. */
  placeOf(keys: Int32Array, group: number): number {
    const { parts, lows, spans } = this;
    const at = group * this.keyWords;
    if (this.nullWords > 0 && keys[at + this.keyWords - 1] !== 0) return -1;
    let place = 0;
    for (let index = 0; index < parts.length; index++) {
      const { word, wide } = parts[index];
      const offset = (keys[at + word] - lows[index]) | 0;
      if (offset < 0 || offset >= spans[index] || (wide && keys[at + word + 1] !== keys[at + word] >> 31))
        return -1;
      place = place * spans[index] + offset;
    }
    return place;
  }

  /** Widens the box to take in the first `size` groups, unless it would exceed `maxVolume`. True if it changed. */
  fit(keys: Int32Array, size: number, maxVolume: number): boolean {
    // The extremes only move apart, so there is no need to look while those known are too far.
    if (this.volumeWith(0) > maxVolume) return false;
    this.parts.forEach((part, index) => this.measure(keys, size, part, index));
    this.measured = size;
    const { least, most, lows, spans } = this;
    if (least.some((value, index) => value > most[index])) return false;
    if (lows.every((low, index) => low <= least[index] && most[index] < low + spans[index])) return false;
    // Keys that have left the box are likely to go on in that direction.
    const slack = (this.volume === 0 ? [1 / 16, 0] : [1, 1 / 4, 0]).find(
      (share) => this.volumeWith(share) <= maxVolume,
    );
    if (slack === undefined) return false;
    this.volume = this.volumeWith(slack);
    this.rangesWith(slack).forEach(([low, span], index) => {
      lows[index] = low;
      spans[index] = span;
    });
    return true;
  }

  private measure(keys: Int32Array, size: number, { word, wide }: BoxedKey, index: number): void {
    const { keyWords, nullWords } = this;
    let [least, most] = [this.least[index], this.most[index]];
    for (let at = this.measured * keyWords; at < size * keyWords; at += keyWords) {
      const value = keys[at + word];
      if ((nullWords > 0 && keys[at + keyWords - 1] !== 0) || (wide && keys[at + word + 1] !== value >> 31))
        continue;
      if (value < least) least = value;
      if (value > most) most = value;
    }
    this.least[index] = least;
    this.most[index] = most;
  }

  private volumeWith(slack: number): number {
    return this.rangesWith(slack).reduce((volume, [, span]) => volume * span, 1);
  }

  /** Each side that the keys have crossed moves beyond them, by the share `slack` of their range. */
  private rangesWith(slack: number): [low: number, span: number][] {
    return this.parts.map((_, index) => {
      const [least, most, low, span] = [
        this.least[index],
        this.most[index],
        this.lows[index],
        this.spans[index],
      ];
      if (least > most) return [0, 0];
      const room = Math.floor((most - least + 1) * slack);
      const from = span > 0 && least >= low ? low : Math.max(MIN_INT, least - room);
      const to = span > 0 && most < low + span ? low + span - 1 : Math.min(MAX_INT, most + room);
      return [from, to - from + 1];
    });
  }
}
