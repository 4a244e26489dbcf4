import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Runs a script of this folder to its end. The answer is the last number that it prints. */
export function numberPrintedBy(script, ...args) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  return [
    [
      execFileSync(process.execPath, [path, ...args], { encoding: 'utf8' })
        .match(/\d+/g)
        ?.at(-1),
    ],
  ];
}
