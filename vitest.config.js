import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

const execArgv = ['--conditions=firesteel-source'];

// The commands under test must not read the developer's own spark-defaults.conf. This folder has none.
process.env.SPARK_CONF_DIR = resolve('test');

export default defineConfig({
  test: {
    globalSetup: 'test/support/bundle-worker.js',
    // The default leaves one core idle, which on two cores is half of them.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/interop/**'],
          // Loading the sources anew for each file would take a third of the run.
          isolate: false,
          unstubEnvs: true,
          execArgv,
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      {
        test: {
          name: 'interop',
          include: ['test/interop/**/*.test.ts'],
          globalSetup: 'test/support/connect-server.ts',
          execArgv,
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
