import { request } from 'node:http';
import { text } from 'node:stream/consumers';

/** Unlike `fetch`, it can send any header, `Host` included, and follows no redirect. */
export function ask(base, path, { method = 'GET', headers = {} } = {}) {
  return new Promise((resolve, reject) => {
    const sent = request(base, { path, method, headers, agent: false }, async (response) => {
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) });
    });
    sent.on('error', reject).end();
  });
}

export async function askJson(base, path, options) {
  const { status, body } = await ask(base, path, options);
  if (status !== 200) throw new Error(`${path} answered ${status}: ${body}`);
  return JSON.parse(body);
}
