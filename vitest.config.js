import { defineConfig } from 'vitest/config';

const execArgv = ['--conditions=firesteel-source'];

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
          execArgv,
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
