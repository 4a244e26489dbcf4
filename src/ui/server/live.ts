import { Hono } from 'hono';
import type { Config } from '../../common/config.js';
import { settings } from '../../common/settings.js';
import { applicationPages, notFoundPage, rootPages } from '../pages/index.js';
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
  const cancelJob = config.get(settings.uiKill) ? application.cancelJob : undefined;
  const pages = applicationPages(() => ({ application, base: '', cancelJob }));
  const routes = new Hono().route('/', rest).route('/', rootPages()).route('/', pages);
  return listen(routes.notFound(notFoundPage), { config, port: settings.uiPort, background: true });
}
