import * as programs from '../programs/node.js';
import { serve } from './serve.js';

await serve({
  start: async () => ({ version: process.versions.node }),
  run: (program, args) => programs[program](args),
  stop() {},
});
