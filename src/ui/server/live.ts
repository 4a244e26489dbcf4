import { Hono } from 'hono';
import type { Config } from '../../common/config.js';
import { settings } from '../../common/settings.js';
import { SPARK_VERSION } from '../../common/version.js';
import { listen, type WebServer } from './listen.js';

/** The web UI of a running application. */
export function serveLive(config: Config): Promise<WebServer> {
  const routes = new Hono().get('/api/v1/version', (c) => c.json({ spark: SPARK_VERSION }));
  return listen(routes, { config, port: settings.uiPort, background: true });
}
