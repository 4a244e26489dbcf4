import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const VENV = fileURLToPath(new URL('../../.venv', import.meta.url));
export const VENV_PYTHON = join(VENV, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');

/** The Python that has the packages of requirements.txt. */
export const python = process.env.FIRESTEEL_PYTHON || VENV_PYTHON;

const FIND_MODULE = 'import importlib.util, sys; sys.exit(importlib.util.find_spec(sys.argv[1]) is None)';

/** Why a Python module cannot be used, or undefined if it can. */
export function missingModule(name) {
  if (spawnSync(python, ['-c', FIND_MODULE, name]).status === 0) return undefined;
  return `${name} is not installed for ${python}. Run \`npm run setup:peers\`, or set FIRESTEEL_PYTHON.`;
}

/** Runs a program to its end, without a shell, and gives what it printed unless `stdio` sends that elsewhere. */
export function run(program, args, stdio = ['ignore', 'pipe', 'inherit']) {
  const { status, stdout, error } = spawnSync(program, args, { stdio, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? `exit status ${status}`}.`);
  return stdout;
}
