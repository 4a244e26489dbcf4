/** Why an executor cannot serve an application. The texts go to its log and to the driver. */
import { accessSync, constants, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf, SparkError } from '../../common/errors.js';
import { settings } from '../../common/settings.js';
import { pulseFile, version, type Announcement } from '../protocol.js';

export function reasonOf(error: unknown): string {
  return error instanceof SparkError ? error.reason : messageOf(error);
}

export const WRONG_SECRET = `its signature is wrong. Give the driver and the executor the same ${settings.authenticateSecret.key}.`;

/** An executor that names no shared directory of its own uses that of each driver. */
export function objectionTo(
  { version: wanted, folder }: Announcement,
  sharedDir: string,
): string | undefined {
  const { key } = settings.sharedDir;
  if (wanted !== version)
    return `the driver has Firesteel ${wanted} and the executor has ${version}. Install the same version on both.`;
  try {
    accessSync(pulseFile(folder));
    accessSync(folder, constants.R_OK | constants.W_OK | constants.X_OK);
    if (!sharedDir || realpathSync(sharedDir) === realpathSync(dirname(folder))) return undefined;
    return `${key} is ${dirname(folder)} on the driver and ${sharedDir} on the executor. Make them the same.`;
  } catch (error) {
    return `the executor cannot use the driver's folder ${folder} (${(error as NodeJS.ErrnoException).code}). Mount ${key} at the same path on every host, and let the executor's user write to it.`;
  }
}
