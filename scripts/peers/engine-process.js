import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

const KEPT_LOG = 4000;

/**
 * An engine in a process of its own. A request is a line of JSON, `{ op, ...fields }`, and the reply is a
 * line with `{ result }` or `{ error: { errorClass, message } }`. Requests go one at a time.
 *
 * - `start { threads, conf }` gives `{ version }`.
 * - `view { name, format, path, cached? }` makes a temporary view of files, and may load it into memory.
 * - `query { sql }` gives `{ columns: [{ name, type }], rows }`, a row being its cells joined by tabs.
 * - `time { sql }` fetches all rows and gives `{ wallMs, cpuMs }`. With `answers`, which Spark does not take, it times
 *   a `query` and gives its `answer` too.
 * - `time { program, args, columns }` runs one of bench/programs, and also gives its `answer`, sorted as text.
 * - `call { program, args }` gives what one of Spark's Python programs returns.
 * - `memory {}` gives `{ peakBytes }`, the most resident memory so far, or null where that is not known.
 */
export class EngineProcess {
  #child;
  #replies;
  #closed;
  #log = '';

  static async start(program, args, { threads, conf }) {
    const engine = new EngineProcess(program, args);
    try {
      engine.version = (await engine.request('start', { threads, conf })).version;
      return engine;
    } catch (error) {
      await engine.stop();
      throw error;
    }
  }

  constructor(program, args) {
    const child = (this.#child = spawn(program, args));
    const log = (text) => (this.#log = `${this.#log}${text}`.slice(-KEPT_LOG));
    child.stderr.on('data', log);
    child.stdin.on('error', log);
    child.on('error', log);
    this.#closed = new Promise((resolve) => child.on('close', (status, signal) => resolve(signal ?? status)));
    this.#replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  }

  /** What the engine refuses is thrown with its `errorClass`; the end of the process is thrown without one. */
  async request(op, fields = {}) {
    this.#child.stdin.write(`${JSON.stringify({ op, ...fields })}\n`);
    const { done, value } = await this.#replies.next();
    if (done) throw new Error(`The engine's process ended (${await this.#closed}).\n${this.#log}`.trim());
    const { result, error } = JSON.parse(value);
    if (error) throw Object.assign(new Error(error.message), { errorClass: error.errorClass });
    return result;
  }

  async stop() {
    this.#child.stdin.end();
    await this.#closed;
  }
}
