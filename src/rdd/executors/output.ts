/**
 * Node.js passes a worker's output on only while the worker is idle, and drops what is left when it ends. So output
 * goes with the worker's own messages instead, and is printed before the driver hears that its task is done.
 */
export interface Output {
  readonly kind: 'output';
  readonly stream: 'stdout' | 'stderr';
  readonly chunk: string | Uint8Array;
  readonly encoding: BufferEncoding;
}

/** On a worker. */
export function divertOutput(send: (output: Output) => void): void {
  for (const stream of ['stdout', 'stderr'] as const) {
    process[stream]._writev = (writes, done) => {
      for (const { chunk, encoding } of writes)
        send({ kind: 'output', stream, chunk: chunk as Output['chunk'], encoding });
      done();
    };
  }
}

function ignore(): void {}

/** On the driver. As with `console.log`, a reader that has gone away is no reason to crash. */
export function printOutput({ stream, chunk, encoding }: Output): void {
  const target = process[stream];
  target.write(chunk, encoding, (error) => {
    if (error && !target.listeners('error').includes(ignore)) target.once('error', ignore);
  });
}
