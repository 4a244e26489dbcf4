import { createRequire } from 'node:module';
import { availableParallelism, release, totalmem, userInfo } from 'node:os';
import { SPARK_VERSION } from '../../common/version.js';
import type { EventFeed } from '../../rdd/event-feed.js';
import type { ApplicationStart } from './events.js';
import type { Redactor } from './redactor.js';

const LONGEST_NAME = 300;

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run as a user who has no name.
    return String(process.getuid?.() ?? 'unknown');
  }
}

/** Environment variables and the command line are left out, since nothing says which of them are secret. */
export function describeApplication({ driver, startTime }: EventFeed, redactor: Redactor): ApplicationStart {
  const { context, engine, config } = driver;
  const { version } = createRequire(import.meta.url)('firesteel/package.json') as { version: string };
  const settings = redactor.settings(config.entries);
  return {
    info: {
      id: engine.applicationId,
      name: redactor.text(context.appName, LONGEST_NAME),
      user: userName(),
      master: context.master,
      startTime,
      firesteelVersion: version,
      sparkVersion: SPARK_VERSION,
    },
    environment: {
      settings,
      runtime: {
        Firesteel: version,
        'Node.js': process.versions.node,
        V8: process.versions.v8,
        Platform: `${process.platform} ${release()} ${process.arch}`,
        Cores: String(availableParallelism()),
        Memory: `${(totalmem() / 2 ** 30).toFixed(1)} GiB`,
        'Process id': String(process.pid),
      },
      threads: engine.parallelism,
      memoryBudget: engine.memoryBudget,
    },
  };
}
