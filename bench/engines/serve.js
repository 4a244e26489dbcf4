import { createInterface } from 'node:readline';

/**
 * Answers the requests that scripts/peers/engine-process.js describes, until standard input ends.
 * An engine has `start` and `stop`. For SQL it has `view`, `query` and `fetch`, which is what gets timed. For
 * programs it has `run`. It may have `spilledBytes`, a running total.
 */
export async function serve({ fetch, run, spilledBytes = () => 0, stop, ...operations }) {
  const handlers = {
    ...operations,
    async time({ sql, program, args, columns, answerFrom, answers }) {
      const spilledBefore = spilledBytes();
      const cpu = process.cpuUsage();
      const start = performance.now();
      const rows = await (program ? run(program, args) : answers ? operations.query({ sql }) : fetch(sql));
      const wallMs = performance.now() - start;
      const { user, system } = process.cpuUsage(cpu);
      const result = answerFrom ? await run(answerFrom, args) : rows;
      const answer = program
        ? { columns, rows: result.map((cells) => cells.join('\t')).sort() }
        : answers && result;
      return { answer, wallMs, cpuMs: (user + system) / 1000, spilledBytes: spilledBytes() - spilledBefore };
    },
    memory: async () => ({ peakBytes: process.resourceUsage().maxRSS * 1024 }),
  };
  for await (const line of createInterface({ input: process.stdin })) {
    const request = JSON.parse(line);
    const reply = await handlers[request.op](request).then(
      (result) => ({ result }),
      ({ errorClass, name, message }) => ({ error: { errorClass: errorClass ?? name, message } }),
    );
    console.log(JSON.stringify(reply));
  }
  await stop();
}
