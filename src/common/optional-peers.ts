/** Packages that only some users need. They install them themselves, and they are loaded when first used. */
import { createRequire } from 'node:module';
import { SparkError } from './errors.js';

export interface OptionalPeers {
  /** What needs them, as the subject of a sentence. */
  readonly feature: string;
  /** As `npm install` takes them. */
  readonly install: string;
  readonly errorClass: string;
}

export function loadPeer<T>(name: string, { feature, install, errorClass }: OptionalPeers): T {
  try {
    return createRequire(import.meta.url)(name) as T;
  } catch (cause) {
    const reason = `${feature} needs the package ${name}, which cannot be loaded. Run \`npm install ${install}\`.`;
    throw new SparkError(errorClass, reason, { cause });
  }
}
