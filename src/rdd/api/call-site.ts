import { basename } from 'node:path';

const FRAMES = 12;
const FRAME = /^\s*at (?:(?:async )?(.*?) \()?(.+?):(\d+):\d+\)?$/;
/** What is left of this module's path is the folder of the package's code, in the sources or in a bundle. */
const OWN_PLACE = /(?:rdd[\\/]api[\\/]|chunks[\\/])?[^\\/]*$/;

/** Where the user's code called a method, such as `map at app.js:12`. The stack is read only on demand. */
export class CallSite {
  private readonly trace: { stack?: string } = {};
  private text: string | undefined;

  constructor(private readonly method: string) {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = FRAMES;
    Error.captureStackTrace(this.trace);
    Error.stackTraceLimit = limit;
  }

  toString(): string {
    return (this.text ??= this.describe());
  }

  private describe(): string {
    const frames = String(this.trace.stack)
      .split('\n')
      .flatMap((line) => {
        const [, callee = '', file, row] = FRAME.exec(line) ?? [];
        if (!file || file.startsWith('node:')) return [];
        return [{ method: /\.(\w+)$/.exec(callee)?.[1], file: file.replace('file://', ''), row }];
      });
    const ownFolder = frames[0]?.file.replace(OWN_PLACE, '');
    let caller = frames.findIndex(({ file }) => !file.startsWith(ownFolder));
    // Bundled together with the application, frames are told apart only by their names.
    if (caller < 0) caller = frames.findLastIndex(({ method }) => method === this.method) + 1;
    if (caller === 0 || caller === frames.length) return this.method;
    const { file, row } = frames[caller];
    return `${frames[caller - 1].method ?? this.method} at ${basename(file)}:${row}`;
  }
}
