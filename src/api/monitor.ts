import type { Config } from '../common/config.js';
import { internalError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { uiAccessOf } from '../common/ui-access.js';
import type { Driver } from '../rdd/api/driver.js';
import { EventFeed } from '../rdd/event-feed.js';

/** The web UI and the event log of a session, whichever of them are on. */
export interface Monitor {
  /** Absent if the UI is off or could not start. */
  readonly url?: string;
  stop(): Promise<void>;
}

/** They lie in a higher layer, so `index.ts` says how to start them. */
export const monitors: { start?: (feed: EventFeed) => Promise<Monitor> } = {};

/** Bad settings throw here, where the session is made, and not in the background. */
export function needsMonitor(config: Config): boolean {
  if (!config.get(settings.ui)) return config.get(settings.eventLog);
  uiAccessOf(config);
  return true;
}

export function startMonitor(driver: Driver): Promise<Monitor> {
  if (!monitors.start) throw internalError('The web UI and the event log have not been wired in.');
  return monitors.start(new EventFeed(driver));
}
