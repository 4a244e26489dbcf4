/** Short enough for a person who watches, and long enough that a chatty task does not make a file for each line. */
const LONGEST_WAIT_MS = 10;

/** Gathers items that come in quick succession. */
export class Batch<T> {
  private items: T[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onDue: () => void) {}

  add(item: T): void {
    this.items.push(item);
    this.timer ??= setTimeout(this.onDue, LONGEST_WAIT_MS);
  }

  take(): T[] {
    const { items } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.items = [];
    return items;
  }
}
