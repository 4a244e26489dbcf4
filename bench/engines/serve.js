import { createInterface } from 'node:readline';

/**
 * Answers the requests that scripts/peers/engine-process.js describes, until standard input ends.
 * An engine has `start`, `view` and `query`, and also `fetch`, which is what gets timed, and `stop`.
 */
export async function serve({ fetch, stop, ...operations }) {
  const handlers = {
    ...operations,
    async time({ sql }) {
      const cpu = process.cpuUsage();
      const start = performance.now();
      await fetch(sql);
      const wallMs = performance.now() - start;
      const { user, system } = process.cpuUsage(cpu);
      return { wallMs, cpuMs: (user + system) / 1000 };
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
