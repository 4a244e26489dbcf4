import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import type { Hono } from 'hono';
import type { Config, Setting } from '../../common/config.js';
import { messageOf, SparkError } from '../../common/errors.js';
import { settings } from '../../common/settings.js';
import { uiAccessOf } from '../../common/ui-access.js';
import { warn } from '../../common/warn.js';
import { guarded } from './guards.js';

export interface WebServer {
  /** Such as `http://127.0.0.1:4040`. It never holds the token. */
  readonly url: string;
  readonly needsToken: boolean;
  /** Ends open connections too. */
  close(): Promise<void>;
}

export interface ListenOptions {
  readonly config: Config;
  /** The setting that names the first port to try. */
  readonly port: Setting<number>;
  /** Lets the process end while the server listens and browsers are connected. */
  readonly background: boolean;
}

const LAST_PORT = 65535;

/** Node.js waits for an unfinished write even on a socket without a reference, so a client must keep reading. */
const STALLED_MS = 2500;

/** Serves the routes behind the guards. */
export async function listen(routes: Hono, { config, port, background }: ListenOptions): Promise<WebServer> {
  const access = uiAccessOf(config);
  // The global Request and Response belong to the user's program.
  const respond = getRequestListener(guarded(routes, access).fetch, { overrideGlobalObjects: false });
  const server = createServer((request, response) => {
    void respond(request, response).then(() => {
      if (background && !response.writableFinished) response.setTimeout(STALLED_MS);
    });
  });
  await bind(server, access.host, port, config);
  // Such as running out of file handles, which would otherwise end the user's program.
  server.on('error', (error) => warn(`The web UI could not accept a connection: ${error.message}`));
  if (background) server.unref().on('connection', (socket) => socket.unref());
  return {
    url: urlOf(server.address() as AddressInfo),
    needsToken: access.token !== undefined,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

async function bind(server: Server, host: string, setting: Setting<number>, config: Config): Promise<void> {
  const first = config.get(setting);
  const last = first === 0 ? 0 : Math.min(first + config.get(settings.portRetries), LAST_PORT);
  for (let port = first; ; port++) {
    try {
      await once(server.listen({ host, port, exclusive: true }), 'listening');
      return;
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      const isPortsFault = code === 'EADDRINUSE' || code === 'EACCES';
      if (isPortsFault && port < last) continue;
      const ports = first === last ? `port ${first}` : `any port from ${first} to ${last}`;
      const reason = isPortsFault
        ? `Cannot listen on ${ports} of ${host} (${code === 'EACCES' ? 'not permitted' : 'in use'}). Set ${setting.key} to another port, or to 0 for any free one.`
        : `Cannot listen on ${host} (${messageOf(cause)}). Set ${settings.uiHost.key} to an address of this machine.`;
      throw new SparkError('CANNOT_BIND_PORT', reason, { cause });
    }
  }
}

function urlOf({ address, family, port }: AddressInfo): string {
  if (address === '0.0.0.0' || address === '::') return `http://127.0.0.1:${port}`;
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
}
