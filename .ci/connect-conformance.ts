// Runs the conformance runner, given with its arguments, against a Spark Connect server of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startConnectServer } from '../test/support/connect-server.js';

const server = await startConnectServer();
try {
  const env = { ...process.env, SPARK_REMOTE: server.address };
  const [code] = await once(
    spawn(process.execPath, process.argv.slice(2), { env, stdio: 'inherit' }),
    'exit',
  );
  process.exitCode = code ?? 1;
} finally {
  await server.stop();
}
