import { basename } from 'node:path';
import { Hono } from 'hono';
import type { Config } from '../../common/config.js';
import { settings } from '../../common/settings.js';
import { applicationPages, notFoundPage, rootPages, type Listed } from '../pages/index.js';
import { restRoutes } from '../rest/routes.js';
import { listen, type WebServer } from '../server/listen.js';
import { LogFolder, type Log } from './log-folder.js';

function listed({ path, info, problem }: Log): Listed {
  if (info && problem === undefined) return info;
  return { id: basename(path), name: info?.name ?? basename(path), startTime: info?.startTime, problem };
}

/** The web UI for the event logs in a folder. Rejects if the folder cannot be read. */
export async function serveHistory(path: string, config: Config): Promise<WebServer> {
  const folder = new LogFolder(path, config);
  await folder.logs();
  const rest = restRoutes({
    list: async () => (await folder.logs()).flatMap(({ info }) => info ?? []),
    find: (id) => folder.find(id),
    // Without an end, the application may as well have been killed.
    now: (info) => info.lastUpdated,
  });
  const pages = applicationPages(async (c) => {
    const id = c.req.param('appId')!;
    const application = await folder.find(id);
    return application && { application, base: `/history/${encodeURIComponent(id)}`, home: '/' };
  });
  const list = rootPages(async () => (await folder.logs()).map(listed));
  const routes = new Hono().route('/', rest).route('/', list).route('/history/:appId', pages);
  return listen(routes.notFound(notFoundPage), { config, port: settings.historyPort, background: false });
}
