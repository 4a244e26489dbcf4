import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';

const REFUSAL =
  'This server needs its token. Add ?token=... to the address once, or send the header "Authorization: Bearer ...".';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Digests have one length, so the time tells nothing of the secret's. */
function matches(given: string | undefined, secret: string): boolean {
  return given !== undefined && timingSafeEqual(digest(given), digest(secret));
}

/** Lets through a request with the token as a Bearer header. A token in the address is exchanged for a cookie. */
export function requireToken(token: string): MiddlewareHandler {
  // Browsers send a host's cookies to all of its ports, so the cookie is not the token, and ends with this server.
  const pass = randomBytes(32).toString('base64url');
  return async (c, next) => {
    const url = new URL(c.req.url);
    const cookie = `firesteel-ui-${url.port}`;
    // People paste Base64 unescaped, whose plus signs arrive as spaces.
    if (c.req.method === 'GET' && matches(url.searchParams.get('token')?.replaceAll(' ', '+'), token)) {
      setCookie(c, cookie, pass, { httpOnly: true, sameSite: 'Lax', path: '/' });
      url.searchParams.delete('token');
      // A path that starts with two slashes would name another host.
      return c.redirect(url.pathname.replace(/^\/+/, '/') + url.search, 303);
    }
    const bearer = /^Bearer +(.*)$/i.exec(c.req.header('Authorization') ?? '')?.[1];
    if (matches(bearer, token) || matches(getCookie(c, cookie), pass)) return next();
    return c.text(REFUSAL, 401, { 'WWW-Authenticate': 'Bearer' });
  };
}
