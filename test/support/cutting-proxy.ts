import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/**
 * A TCP proxy to a loopback port, for the length of a test. `onRequest` and `onResponse` see each piece of data, and
 * may answer 'cut' to drop its connection or 'freeze' to leave it open and silent. `listen` makes the server.
 */
export async function startProxy(port, listen = createServer) {
  const sockets = new Set();
  const proxy = {
    target: port,
    port: 0,
    cuts: 0,
    responseBytes: 0,
    onRequest: (_data) => undefined,
    onResponse: (_data) => undefined,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
    cutAll: () => sockets.forEach((socket) => socket.destroy()),
  };
  const server = listen((near) => {
    const far = connect(proxy.target, '127.0.0.1');
    let isFrozen = false;
    const forward = (from, to, decide) => {
      sockets.add(from.setNoDelay());
      from.on('error', () => {}).on('close', () => to.destroy());
      from.on('data', (data) => {
        if (isFrozen) return;
        const verdict = decide(data);
        if (verdict === 'cut' || verdict === 'freeze') proxy.cuts++;
        if (verdict === 'cut') from.destroy();
        else if (verdict === 'freeze') isFrozen = true;
        else to.write(data);
      });
    };
    forward(near, far, (data) => proxy.onRequest(data));
    forward(far, near, (data) => {
      proxy.responseBytes += data.length;
      return proxy.onResponse(data);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  proxy.port = server.address().port;
  onTestFinished(proxy.close);
  return proxy;
}
