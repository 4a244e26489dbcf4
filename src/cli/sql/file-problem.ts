import { getSystemErrorMap } from 'node:util';
import { messageOf } from '../../common/errors.js';

/** Such as `no such file or directory`, without the code and the system call that Node.js adds. */
export function fileProblem(error: unknown): string {
  const { errno = 0, code } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a folder';
  return getSystemErrorMap().get(errno)?.[1] ?? messageOf(error).replace(/\.$/, '');
}
