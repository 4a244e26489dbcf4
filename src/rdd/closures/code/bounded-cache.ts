const MOST_ENTRIES = 4096;

/** For what is made from text, of which a program can generate any amount. The oldest entry makes room. */
export class BoundedCache<T> {
  private readonly entries = new Map<string, T>();

  get(key: string, make: () => T): T {
    let entry = this.entries.get(key);
    if (entry !== undefined) return entry;
    entry = make();
    if (this.entries.size === MOST_ENTRIES) this.entries.delete(this.entries.keys().next().value!);
    this.entries.set(key, entry);
    return entry;
  }
}
