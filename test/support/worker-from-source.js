// The `#worker` entry under the `firesteel-source` condition: workers run the TypeScript sources, as the tests do.
import { register } from 'tsx/esm/api';

register();
await import('../../src/worker.ts');
