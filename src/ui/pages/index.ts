/** The routes of the pages, which are Spark's. The server mounts them behind its guards. */
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { Hono, type Context } from 'hono';
import { html } from 'hono/html';
import { messageOf } from '../../common/errors.js';
import type { Application } from '../status/model.js';
import { applicationsPage, type Listed } from './applications.js';
import { jobPage, jobsPage } from './jobs.js';
import { frame, type Frame } from './parts/frame.js';
import { empty, heading, hint, link, outcome } from './parts/widgets.js';
import { queriesPage, queryPage } from './queries.js';
import { accumulatorsPage, environmentPage, executorsPage, storagePage } from './resources.js';
import { stagePage, stagesPage } from './stages.js';
import { jobUrl, type Page, type Site, type View } from './view.js';

export type { Listed, Site };

type Answer = Response | Promise<Response>;

const TABS = [
  { path: '/jobs/', title: 'Jobs', page: jobsPage },
  { path: '/stages/', title: 'Stages', page: stagesPage },
  { path: '/SQL/', title: 'SQL', page: queriesPage },
  { path: '/storage/', title: 'Storage', page: storagePage },
  { path: '/executors/', title: 'Executors', page: executorsPage },
  { path: '/accumulators/', title: 'Accumulators', page: accumulatorsPage },
  { path: '/environment/', title: 'Environment', page: environmentPage },
];

function stateOf({ info, cancelJob }: Application): 'live' | 'incomplete' | 'ended' {
  return info.endTime !== undefined ? 'ended' : cancelJob ? 'live' : 'incomplete';
}

function viewOf(c: Context, site: Site): View {
  const { info } = site.application;
  const now = stateOf(site.application) === 'live' ? Date.now() : (info.endTime ?? info.lastUpdated);
  return { ...site, query: new URL(c.req.url).searchParams, now };
}

function frameOf({ application, base, home, now }: View, path: string): Frame {
  const state = stateOf(application);
  const tabs = TABS.map(
    (tab) =>
      html`<a href="${base}${tab.path}" aria-current="${String(path.startsWith(tab.path))}">${tab.title}</a>`,
  );
  // Durations grow without events. An idle application has only its uptime, which may lag.
  const busy = [...application.jobs(), ...application.executions()].some(
    ({ status }) => status === 'running',
  );
  return {
    home: home ?? `${base}/jobs/`,
    subject: application.info.name,
    tabs,
    state: html`<span class="badge ${state}" id="state">${state}</span>`,
    follows: state === 'ended' ? undefined : application.info.id,
    version: `${application.info.startTime}-${application.revision}-${busy ? now : Math.floor(now / 10_000)}`,
  };
}

function idOf(c: Context): number {
  return /^\d+$/.test(c.req.query('id') ?? '') ? Number(c.req.query('id')) : NaN;
}

export function notFoundPage(c: Context): Answer {
  const body = [heading('Not found'), empty(html`There is no such page. ${link('/', 'Go to the start.')}`)];
  return c.html(frame({ title: 'Not found', body }, { home: '/' }), 404);
}

function unreadablePage(c: Context, error: unknown): Answer {
  const title = 'Cannot show this application';
  const body = [
    heading(title),
    outcome({ status: 'failed', error: messageOf(error) }),
    hint(link('/', 'Go to the start.')),
  ];
  return c.html(frame({ title, body }, { home: '/' }), 500);
}

/** The pages of the application that `resolve` finds for a request. */
export function applicationPages(
  resolve: (c: Context) => Site | undefined | Promise<Site | undefined>,
): Hono {
  const app = new Hono();
  const route = (method: string, path: string, answer: (c: Context, view: View) => Answer): void => {
    app.on(method, [path, path.slice(0, -1)], async (c) => {
      let site: Site | undefined;
      try {
        site = await resolve(c);
      } catch (error) {
        return unreadablePage(c, error);
      }
      return site ? answer(c, viewOf(c, site)) : notFoundPage(c);
    });
  };
  const show = (c: Context, view: View, path: string, page: (view: View) => Page): Answer => {
    const around = frameOf(view, path);
    return c.req.header('X-Shown-Version') === around.version
      ? c.body(null, 204)
      : c.html(frame(page(view), around));
  };
  const detail = <Item>(
    path: string,
    kind: 'job' | 'stage' | 'execution',
    page: (view: View, item: Item) => Page,
  ): void =>
    route('GET', path, (c, view) => {
      const item = view.application[kind](idOf(c)) as Item | undefined;
      if (item) return show(c, view, path, () => page(view, item));
      const text = `There is no ${kind} with this id. It has not started yet, or is too old to be kept.`;
      return c.html(
        frame({ title: 'Not found', body: [heading('Not found'), empty(text)] }, frameOf(view, path)),
        404,
      );
    });

  route('GET', '/', (c, { base }) => c.redirect(`${base}/jobs/`));
  for (const { path, page } of TABS) route('GET', path, (c, view) => show(c, view, path, page));
  detail('/jobs/job/', 'job', jobPage);
  detail('/stages/stage/', 'stage', stagePage);
  detail('/SQL/execution/', 'execution', queryPage);
  route('POST', '/jobs/job/kill/', (c, view) => {
    const job = view.application.job(idOf(c));
    if (!view.cancelJob) return c.text('Jobs cannot be cancelled from these pages.', 403);
    if (!job) return c.text('There is no job with this id.', 404);
    view.cancelJob(job.id);
    return c.redirect(jobUrl(view, job.id), 303);
  });
  return app;
}

const SCRIPT = 'text/javascript; charset=utf-8';
const STYLE = 'text/css; charset=utf-8';

/** The bundler copies the folder of assets to where this module's chunk is. */
const asset = (name: string): URL => new URL(`./assets/${name}`, import.meta.url);

/** What all pages load, and with `list` the history server's first page. They belong at the root. */
export function rootPages(list?: () => readonly Listed[] | Promise<readonly Listed[]>): Hono {
  const app = new Hono();
  const serve = (name: string, type: string, file: URL | string = asset(name)): void => {
    app.get(`/static/${name}`, async (c) =>
      c.body(await readFile(file, 'utf8'), 200, { 'Content-Type': type }),
    );
  };
  serve('ui.css', STYLE);
  serve('tables.css', STYLE);
  serve('drawings.css', STYLE);
  serve('icon.svg', 'image/svg+xml');
  serve('live.js', SCRIPT);
  serve('morphdom.js', SCRIPT, createRequire(import.meta.url).resolve('morphdom/dist/morphdom-esm.js'));
  if (list) {
    app.get('/', async (c) => {
      const page = applicationsPage(new URL(c.req.url).searchParams, await list());
      return c.html(frame(page, { home: '/', subject: 'History', follows: 'history' }));
    });
  }
  return app;
}
