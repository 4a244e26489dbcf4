// Makes .venv and installs the pinned Python packages into it.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { run, VENV, VENV_PYTHON } from './python.js';

const requirements = fileURLToPath(new URL('requirements.txt', import.meta.url));
const systemPython = process.platform === 'win32' ? 'python' : 'python3';

try {
  if (!existsSync(VENV_PYTHON)) run(systemPython, ['-m', 'venv', VENV], 'inherit');
  run(VENV_PYTHON, ['-m', 'pip', 'install', '--disable-pip-version-check', '-r', requirements], 'inherit');
} catch (error) {
  console.error(`${error.message} The peers need Python 3.10 or later, with venv and pip.`);
  process.exitCode = 1;
}
