import { Hono, type Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { SPARK_VERSION } from '../../common/version.js';
import type { Application, ApplicationInfo, Stage } from '../status/model.js';
import {
  applicationJson,
  environmentJson,
  executorJson,
  selectApplications,
  storedJson,
} from './applications.js';
import { JOB_STATUSES, jobJson, jobStatus } from './jobs.js';
import { notFound, page, pathInteger, quantiles, statusFilter } from './parameters.js';
import { executionJson } from './sql.js';
import { STAGE_STATUSES, stageJson, stageStatus, stageViewOf } from './stages.js';
import { distributionsJson, selectTasks, taskJson } from './tasks.js';

/** The one running application, or those of a folder of logs. */
export interface Applications {
  list(): Promise<readonly ApplicationInfo[]>;
  find(id: string): Promise<Application | undefined>;
  /** The time until which an application's unfinished work is known to have run. */
  now(info: ApplicationInfo): number;
}

type Answer = (c: Context, application: Application, now: number) => object;

function stageOf(c: Context, application: Application): Stage {
  const id = pathInteger(c, 'stageId');
  const stage = application.stage(id) ?? notFound(`unknown stage: ${id}`);
  const isKnownAttempt = c.req.param('attemptId') === undefined || pathInteger(c, 'attemptId') === 0;
  return isKnownAttempt ? stage : notFound(`unknown attempt for stage ${id}: the only one is 0`);
}

/** By their paths below `/applications/:appId`. Jobs and stages come newest first, as in Spark. */
const answers: Record<string, Answer> = {
  '': (_, { info }, now) => applicationJson(info, now),
  '/jobs'(c, application) {
    const hasStatus = statusFilter(c, 'status', JOB_STATUSES);
    const jobs = application.jobs().filter(({ status }) => hasStatus(jobStatus[status]));
    return jobs.map(jobJson).reverse();
  },
  '/jobs/:jobId'(c, application) {
    const id = pathInteger(c, 'jobId');
    return jobJson(application.job(id) ?? notFound(`unknown job: ${id}`));
  },
  '/stages'(c, application, now) {
    const [hasStatus, view] = [statusFilter(c, 'status', STAGE_STATUSES), stageViewOf(c, false, now)];
    const stages = application.stages().filter(({ status }) => hasStatus(stageStatus[status]));
    return stages.sort((a, b) => b.id - a.id).map((stage) => stageJson(stage, application, view));
  },
  '/stages/:stageId': (c, application, now) => [
    stageJson(stageOf(c, application), application, stageViewOf(c, true, now)),
  ],
  '/stages/:stageId/:attemptId': (c, application, now) =>
    stageJson(stageOf(c, application), application, stageViewOf(c, true, now)),
  '/stages/:stageId/:attemptId/taskSummary'(c, application) {
    const asked = quantiles(c, '0.05,0.25,0.5,0.75,0.95');
    const { id } = stageOf(c, application);
    return (
      distributionsJson(application.tasks(id), asked) ?? notFound(`no task of stage ${id} has succeeded`)
    );
  },
  // Spark gives an empty list for a stage that it does not know.
  '/stages/:stageId/:attemptId/taskList'(c, application, now) {
    const tasks = pathInteger(c, 'attemptId') === 0 ? application.tasks(pathInteger(c, 'stageId')) : [];
    return selectTasks(c, tasks).map((task) => taskJson(task, now));
  },
  '/executors'(_, application) {
    const active = application.executors().filter(({ endTime }) => endTime === undefined);
    return active.map((executor) => executorJson(executor, application));
  },
  '/allexecutors': (_, application) =>
    application.executors().map((executor) => executorJson(executor, application)),
  '/storage/rdd': (_, application) => application.storage().map(storedJson),
  '/storage/rdd/:rddId'(c, application) {
    const id = pathInteger(c, 'rddId');
    return storedJson(application.storage().find((data) => data.id === id) ?? notFound(`unknown rdd: ${id}`));
  },
  '/environment': (_, application) => environmentJson(application),
  '/sql': (c, application, now) =>
    page(c, application.executions()).map((execution) => executionJson(c, execution, application, now)),
  '/sql/:executionId'(c, application, now) {
    const id = pathInteger(c, 'executionId');
    const execution = application.execution(id) ?? notFound(`unknown query execution id: ${id}`);
    return executionJson(c, execution, application, now);
  },
  '/logs'() {
    const message =
      'Firesteel does not support downloading event logs. Copy the file from spark.eventLog.dir.';
    throw new HTTPException(501, { message });
  },
};

/** Spark's monitoring API, with its paths from `/api` on. */
export function restRoutes(applications: Applications): Hono {
  const routes = new Hono().basePath('/api/v1');
  const get = (path: string, answer: (c: Context) => Promise<Response> | Response): void =>
    void routes.on('GET', [path, `${path}/`], answer);
  get('/version', (c) => c.json({ spark: SPARK_VERSION }));
  get('/applications', async (c) => {
    const selected = selectApplications(c, await applications.list());
    return c.json(selected.map((info) => applicationJson(info, applications.now(info))));
  });
  for (const [path, answer] of Object.entries(answers)) {
    get(`/applications/:appId${path}`, async (c) => {
      const id = c.req.param('appId')!;
      const application = (await applications.find(id)) ?? notFound(`unknown app: ${id}`);
      return c.json(answer(c, application, applications.now(application.info)));
    });
  }
  return routes.all('*', (c) => notFound(`unknown route: ${c.req.method} ${c.req.path}`));
}
