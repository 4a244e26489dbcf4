import type { Monitor } from '../api/monitor.js';
import { messageOf } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { warn } from '../common/warn.js';
import type { EventFeed } from '../rdd/event-feed.js';
import { record } from './status/recorder.js';

/** Records what a session does, and serves it if the UI is on. Queries do not depend on the UI, so its failure is a warning. */
export async function startMonitor(feed: EventFeed): Promise<Monitor> {
  const { config } = feed.driver;
  const application = record(feed);
  if (config.get(settings.ui)) {
    try {
      const { serveLive } = await import('./server/live.js');
      const server = await serveLive(application, config);
      return { url: server.url, stop: server.close };
    } catch (error) {
      warn(`The session runs without its web UI. ${messageOf(error)}`);
    }
  }
  return { stop: async () => {} };
}
