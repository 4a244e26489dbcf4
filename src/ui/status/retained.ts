/** Items by id, oldest first. Beyond its limit it drops the oldest of those that have finished. */
export class Retained<Item extends { readonly id: number | string }> {
  dropped = 0;
  private readonly items = new Map<Item['id'], Item>();

  constructor(
    private readonly limit: number,
    private readonly hasFinished: (item: Item) => boolean,
    private readonly onDrop: (item: Item) => void = () => {},
  ) {}

  get(id: Item['id'] | undefined): Item | undefined {
    return this.items.get(id!);
  }

  all(): Item[] {
    return [...this.items.values()];
  }

  add(item: Item): void {
    this.items.set(item.id, item);
    this.trim();
  }

  drop(item: Item): void {
    if (!this.items.delete(item.id)) return;
    this.dropped++;
    this.onDrop(item);
  }

  /** A tenth goes at once, since a Map is slow to find its first entry after many have been deleted before it. */
  trim(): void {
    if (this.items.size <= this.limit) return;
    const wanted = this.limit - Math.floor(this.limit / 10);
    for (const item of this.items.values()) {
      if (this.items.size <= wanted) return;
      if (this.hasFinished(item)) this.drop(item);
    }
  }
}
