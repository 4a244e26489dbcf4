import { messageOf, SparkError } from '../../common/errors.js';
import { userLineOf } from '../closures/source-line.js';

/** Whatever else the engine refuses, it would refuse again. */
const PASSING_FAULTS = ['EXECUTOR_LOST', 'FAILED_EXECUTE_UDF', 'PIPE_COMMAND_FAILED', 'TASK_WRITE_FAILED'];

export function mayPass(error: unknown): boolean {
  return !(error instanceof SparkError) || PASSING_FAULTS.includes(error.errorClass);
}

/** What the caller gets when a task has used up its attempts. What the user's code threw, or else the task's own error, is its `cause`. */
export function taskFailure(
  cause: unknown,
  stageName: string,
  partition: number,
  failures: number,
): SparkError {
  const isOwn = cause instanceof SparkError;
  const kind = cause instanceof Error && !isOwn && cause.name !== 'Error' ? `${cause.name}: ` : '';
  const thrown = isOwn && cause.errorClass === 'FAILED_EXECUTE_UDF' ? cause.cause : cause;
  const line =
    thrown instanceof Error && !(thrown instanceof SparkError) ? userLineOf(thrown.stack ?? '') : undefined;
  const reason =
    `${kind}${messageOf(cause)}\n` +
    `The task for partition ${partition} of ${stageName} failed ${failures === 1 ? 'once' : `${failures} times`}` +
    (line ? `, at ${line}` : '.');
  const options = { cause: thrown, origin: isOwn ? cause.origin : undefined };
  return Object.assign(new SparkError(isOwn ? cause.errorClass : 'TASK_FAILED', reason, options), {
    partition,
  });
}
