/** A server drops a request whose messages are nested too deeply, without saying why. */
import { SparkError } from '../../common/errors.js';
import type { Relation } from '../proto/relations_pb.js';
import type { PlanServer } from './context.js';
import { serverNumber } from './server-settings.js';

const LIMIT = 'spark.connect.grpc.marshallerRecursionLimit';
const DEFAULT_LIMIT = 1024;
/** The most levels that a request puts around a relation. */
const ENVELOPE = 6;

const depths = new WeakMap<object, number>();

/** Call it for the inputs of a relation first, which keeps its own recursion short. */
export async function checkNesting(relation: Relation, server: PlanServer): Promise<void> {
  const depth = depthOf(relation);
  depths.set(relation, depth);
  if (depth + ENVELOPE <= DEFAULT_LIMIT) return;
  const limit = (await serverNumber(LIMIT, server)) ?? DEFAULT_LIMIT;
  if (depth + ENVELOPE <= limit) return;
  throw new SparkError(
    'PLAN_TOO_DEEP',
    `The plan is nested more deeply than the ${limit} levels that the server reads, of which each step of a DataFrame and each operator takes two. Do more in a step, as withColumns() does, cut the chain with localCheckpoint(), or raise ${LIMIT} on the server.`,
  );
}

function depthOf(part: unknown): number {
  if (typeof part !== 'object' || part === null || part instanceof Uint8Array) return 0;
  const known = depths.get(part);
  if (known !== undefined) return known;
  let deepest = 0;
  for (const item of Object.values(part)) deepest = Math.max(deepest, depthOf(item));
  return '$typeName' in part ? deepest + 1 : deepest;
}
