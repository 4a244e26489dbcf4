/** A server drops a request whose messages are nested too deeply, without saying why. */
import { planTooDeep } from '../client/errors.js';
import type { Relation } from '../proto/relations_pb.js';
import type { PlanServer } from './context.js';
import { serverNumber } from './server-settings.js';

const LIMIT = 'spark.connect.grpc.marshallerRecursionLimit';
const DEFAULT_LIMIT = 1024;
/** The most levels that a request puts around a relation. */
const ENVELOPE = 6;

const ITERATIONS = 'spark.sql.analyzer.maxIterations';
const DEFAULT_ITERATIONS = 100;
const MANY_ITERATIONS = 5000;
/** A plan of no more levels than this is resolved within the default. */
const SHALLOW = 50;

const prepared = new WeakSet<PlanServer>();
const depths = new WeakMap<object, number>();

/** Call it for the inputs of a relation first, which keeps its own recursion short. */
export async function checkNesting(relation: Relation, server: PlanServer): Promise<void> {
  const depth = depthOf(relation);
  depths.set(relation, depth);
  if (depth > SHALLOW) await allowIterations(server);
  if (depth + ENVELOPE <= DEFAULT_LIMIT) return;
  const limit = (await serverNumber(LIMIT, server)) ?? DEFAULT_LIMIT;
  if (depth + ENVELOPE <= limit) return;
  throw planTooDeep(
    `The plan has more than the ${limit} levels that the server reads, of which each call takes two`,
  );
}

/** The server resolves about a step of a plan in each round of its analyzer. A limit that the user has set stays. */
async function allowIterations(server: PlanServer): Promise<void> {
  if (prepared.has(server)) return;
  prepared.add(server);
  if (((await serverNumber(ITERATIONS, server)) ?? DEFAULT_ITERATIONS) !== DEFAULT_ITERATIONS) return;
  const pairs = [{ key: ITERATIONS, value: String(MANY_ITERATIONS) }];
  await server.client.config({ case: 'set', value: { pairs } }, { signal: server.signal });
}

function depthOf(part: unknown): number {
  if (typeof part !== 'object' || part === null || part instanceof Uint8Array) return 0;
  const known = depths.get(part);
  if (known !== undefined) return known;
  let deepest = 0;
  for (const item of Object.values(part)) deepest = Math.max(deepest, depthOf(item));
  return '$typeName' in part ? deepest + 1 : deepest;
}
