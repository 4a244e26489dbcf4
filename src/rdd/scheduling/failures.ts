import { messageOf, SparkError } from '../../common/errors.js';
import { userLineOf } from '../closures/source-line.js';

/** Whatever else the engine refuses, it would refuse again. */
const PASSING_FAULTS = ['EXECUTOR_LOST', 'PIPE_COMMAND_FAILED', 'TASK_WRITE_FAILED'];

export function mayPass(error: unknown): boolean {
  return !(error instanceof SparkError) || PASSING_FAULTS.includes(error.errorClass);
}

/** What the caller gets when a task has used up its attempts. The task's own error is its `cause`. */
export function taskFailure(
  cause: unknown,
  stageName: string,
  partition: number,
  failures: number,
): SparkError {
  const isOwn = cause instanceof SparkError;
  const kind = cause instanceof Error && !isOwn && cause.name !== 'Error' ? `${cause.name}: ` : '';
  const line = cause instanceof Error && !isOwn ? userLineOf(cause.stack ?? '') : undefined;
  const reason =
    `${kind}${messageOf(cause)}\n` +
    `The task for partition ${partition} of ${stageName} failed ${failures === 1 ? 'once' : `${failures} times`}` +
    (line ? `, at ${line}` : '.');
  return Object.assign(new SparkError(isOwn ? cause.errorClass : 'TASK_FAILED', reason, { cause }), {
    partition,
  });
}
