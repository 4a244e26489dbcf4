// The `#worker` entry under the `firesteel-source` condition: workers run the present sources, as the tests do.
const bundled = process.env.FIRESTEEL_TEST_WORKER;
if (!bundled) (await import('tsx/esm/api')).register();
await import(bundled ?? '../../src/worker.ts');
