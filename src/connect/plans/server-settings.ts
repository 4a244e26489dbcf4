import type { PlanServer } from './context.js';

const known = new WeakMap<PlanServer, Map<string, number | undefined>>();

/** A whole number among the server's settings, if it has one of that name. It is asked for once for each plan. */
export async function serverNumber(key: string, server: PlanServer): Promise<number | undefined> {
  if (!known.has(server)) known.set(server, new Map());
  const numbers = known.get(server)!;
  if (!numbers.has(key)) {
    const { pairs } = await server.client.config(
      { case: 'getOption', value: { keys: [key] } },
      { signal: server.signal },
    );
    const text = pairs[0]?.value ?? '';
    numbers.set(key, /^\d+$/.test(text) ? Number(text) : undefined);
  }
  return numbers.get(key);
}
