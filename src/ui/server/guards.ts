import { Hono, type Context, type MiddlewareHandler } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { secureHeaders } from 'hono/secure-headers';
import { messageOf } from '../../common/errors.js';
import { settings } from '../../common/settings.js';
import { isLoopback, type UiAccess } from '../../common/ui-access.js';
import { requireToken } from './token.js';

const SELF = ["'self'"];
const NONE = ["'none'"];

const browserRules = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: NONE,
    scriptSrc: SELF,
    styleSrc: SELF,
    imgSrc: SELF,
    connectSrc: SELF,
    formAction: SELF,
    baseUri: NONE,
    frameAncestors: NONE,
  },
  xFrameOptions: 'DENY',
  // Other sites get no referrer. With `no-referrer`, our own forms would send `Origin: null`.
  referrerPolicy: 'same-origin',
  strictTransportSecurity: false,
});

const noStore: MiddlewareHandler = async (c, next) => {
  await next();
  if (!c.res.headers.has('Cache-Control')) c.res.headers.set('Cache-Control', 'no-store');
};

/**
 * A site can point its own name at 127.0.0.1 and then read us as its own origin, but its requests still carry that
 * name. The port is not checked, since a tunnel changes it.
 */
const loopbackNamesOnly: MiddlewareHandler = async (c, next) => {
  if (isLoopback((c.req.header('Host') ?? '').replace(/:\d+$/, ''))) return next();
  return c.text(
    `This server answers only to localhost and loopback addresses. For other names, set ${settings.uiToken.key}.`,
    403,
  );
};

/** Programs such as curl send neither header. Browsers send `Sec-Fetch-Site` only to loopback and HTTPS. */
function isFromAnotherSite({ req }: Context): boolean {
  const site = req.header('Sec-Fetch-Site');
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  const origin = req.header('Origin');
  return origin !== undefined && origin.replace(/^https?:\/\//, '') !== req.header('Host');
}

/** All that another site may do is link to a page. */
const ownPagesOnly: MiddlewareHandler = async (c, next) => {
  const followsLink = c.req.method === 'GET' && c.req.header('Sec-Fetch-Dest') === 'document';
  if (followsLink || !isFromAnotherSite(c)) return next();
  return c.text("Other sites' pages cannot use this server.", 403);
};

/** The routes behind everything that keeps strangers out. With a token any host name will do: a site lacks the token. */
export function guarded(routes: Hono, { token }: UiAccess): Hono {
  routes.onError((error, c) =>
    error instanceof HTTPException ? c.text(error.message, error.status) : c.text(messageOf(error), 500),
  );
  return new Hono()
    .use(browserRules, noStore, ownPagesOnly, token === undefined ? loopbackNamesOnly : requireToken(token))
    .all('*', (c) => routes.fetch(c.req.raw, c.env));
}
