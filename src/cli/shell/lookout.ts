import { Worker } from 'node:worker_threads';

/**
 * The cell holds the number of the stretch that is being watched, or 0. A short stretch is left alone, so nearly all
 * keys reach the main thread directly.
 */
const THREAD = `
  Promise.all([import('node:fs'), import('node:worker_threads')]).then(([fs, { parentPort, workerData: cell }]) => {
    const terminal = fs.openSync('/dev/tty', fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    const buffer = Buffer.alloc(4096);
    // A terminal that has been closed counts as Ctrl-C, or an endless loop would outlive it.
    const CTRL_C = Buffer.of(3);
    const read = () => {
      try {
        const length = fs.readSync(terminal, buffer);
        return length > 0 ? buffer.subarray(0, length) : CTRL_C;
      } catch (error) {
        return error.code === 'EIO' ? CTRL_C : buffer.subarray(0, 0);
      }
    };
    for (;;) {
      Atomics.wait(cell, 0, 0);
      const stretch = Atomics.load(cell, 0);
      while (stretch !== 0 && Atomics.wait(cell, 0, stretch, 200) === 'timed-out') {
        const keys = read();
        if (keys.includes(3)) process.kill(process.pid, 'SIGINT');
        else if (keys.length > 0) parentPort.postMessage(Uint8Array.from(keys));
      }
    }
  })`;

/**
 * Turns Ctrl-C into SIGINT while the main thread is too busy to read it. Leaving raw mode would do that too, but it
 * echoes what is typed ahead, drops a Ctrl-D, and sends the signal to npx and other parents as well.
 */
export class Lookout {
  private readonly cell = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private stretchCount = 0;
  /** Not on Windows, which has no /dev/tty. */
  private isPosted = true;

  constructor() {
    const thread = new Worker(THREAD, { eval: true, workerData: this.cell });
    thread.on('message', (keys: Uint8Array) => process.stdin.emit('data', Buffer.from(keys)));
    thread.on('error', () => (this.isPosted = false));
    thread.unref();
  }

  during<T>(work: () => T): T {
    if (this.isPosted) this.announce(++this.stretchCount);
    else process.stdin.setRawMode(false);
    try {
      return work();
    } finally {
      if (this.isPosted) this.announce(0);
      else process.stdin.setRawMode(true);
    }
  }

  private announce(stretch: number): void {
    Atomics.store(this.cell, 0, stretch);
    Atomics.notify(this.cell, 0);
  }
}
