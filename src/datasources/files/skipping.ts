/** Passes over files that are damaged or gone, where `ignoreCorruptFiles` and `ignoreMissingFiles` say so. */
import { SparkError } from '../../common/errors.js';
import { readFailure, type DataFile } from '../../common/files.js';
import { samePathAdvice } from '../../common/surroundings.js';
import type { CountedWarning } from '../data-source.js';
import type { Tolerance } from './shared-options.js';

const MISSING = 'FAILED_READ_FILE.FILE_NOT_EXIST';
/** The other subclasses say that the file is sound, but does not suit the query. */
const DAMAGED = /^FAILED_READ_FILE\.(NO_HINT|CANNOT_READ_FILE_FOOTER)$/;

/** Plain data, so that tasks decide alike. */
export interface SkipPolicy extends Tolerance {
  readonly description: string;
}

/** The warning for a file that is skipped. If it may not be, this throws the failure with the file's name. */
export function skipOrThrow(file: DataFile, cause: unknown, policy: SkipPolicy): CountedWarning {
  const failure = readFailure(file, cause);
  const isMissing = failure.errorClass === MISSING;
  if (isMissing ? !policy.missing : !policy.corrupt || !isDamage(failure)) throw failure;
  return {
    count: 1,
    unit: 'file',
    of: policy.description,
    outcome: isMissing ? 'skipped as missing' : 'skipped as corrupt, wholly or in part',
    advice: isMissing ? `${file.path} is gone.${samePathAdvice()}` : failure.reason,
  };
}

/** A refusal by the system, or a malformed row under FAILFAST, is no fault of the file as a whole. */
function isDamage(error: unknown): boolean {
  if (!(error instanceof Error)) return true;
  if (error instanceof SparkError ? !DAMAGED.test(error.errorClass) : 'syscall' in error) return false;
  return isDamage(error.cause);
}

/** The file that a failure on the driver is about. One path may be the start of another, so the longest wins. */
export function culpritOf(error: unknown, files: readonly DataFile[]): DataFile | undefined {
  if (!(error instanceof SparkError) || !error.errorClass.startsWith('FAILED_READ_FILE')) return undefined;
  const named = files.filter(({ path }) => error.reason.includes(path));
  return named.sort((a, b) => b.path.length - a.path.length)[0];
}
