import { Hono } from 'hono';
import type { Config } from '../../common/config.js';
import { settings } from '../../common/settings.js';
import { restRoutes } from '../rest/routes.js';
import type { Application } from '../status/model.js';
import { listen, type WebServer } from './listen.js';

/** The web UI of a running application. */
export function serveLive(application: Application, config: Config): Promise<WebServer> {
  const rest = restRoutes({
    list: async () => [application.info],
    find: async (id) => (id === application.info.id ? application : undefined),
    now: Date.now,
  });
  const routes = new Hono().route('/', rest);
  return listen(routes, { config, port: settings.uiPort, background: true });
}
