const LOOK_MS = 100;
/** Executors that are running answer a new application well within these. */
const MOST_LOOKS = 20;

/** The first moments of an application, in which the cluster's executors join it and its size is not yet known. */
export class Gathering {
  isOver = false;
  /** Does not keep the process alive. */
  readonly ended: Promise<void>;
  private timer!: NodeJS.Timeout;

  /** It ends when the number of slots has stopped rising, or when it is clear that no executor is there. */
  constructor(countSlots: () => number) {
    let looks = 0;
    let before = 0;
    this.ended = new Promise((resolve) => {
      this.timer = setInterval(() => {
        const slots = countSlots();
        this.isOver = (slots > 0 && slots === before) || ++looks === MOST_LOOKS;
        before = slots;
        if (!this.isOver) return;
        clearInterval(this.timer);
        resolve();
      }, LOOK_MS).unref();
    });
  }

  wait(): Promise<void> {
    this.timer.ref();
    return this.ended;
  }
}
