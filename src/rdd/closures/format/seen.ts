/** Most records hold a few objects, for which a search beats hashing. */
const MOST_LISTED = 12;

/** The objects written so far, with the offsets of their tags. */
export class Seen {
  private readonly objects = new Array<object | undefined>(MOST_LISTED).fill(undefined);
  private readonly offsets = new Array<number>(MOST_LISTED).fill(0);
  private listed = 0;
  private others: Map<object, number> | undefined;

  /** 0 for a new object. */
  offsetOf(object: object): number {
    for (let index = 0; index < this.listed; index++)
      if (this.objects[index] === object) return this.offsets[index];
    return this.others?.get(object) ?? 0;
  }

  add(object: object, offset: number): void {
    if (this.listed === MOST_LISTED) {
      (this.others ??= new Map()).set(object, offset);
    } else {
      this.objects[this.listed] = object;
      this.offsets[this.listed++] = offset;
    }
  }

  clear(): void {
    this.listed = 0;
    this.others = undefined;
  }
}
