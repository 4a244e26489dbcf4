import type { Config } from './config.js';
import { SparkError } from './errors.js';
import { settings } from './settings.js';

const TOKEN_VARIABLE = 'FIRESTEEL_UI_TOKEN';

/** Who can reach the web UI. */
export interface UiAccess {
  readonly host: string;
  readonly token: string | undefined;
}

/** Goes by the spelling alone: what any other name resolves to is for its owner to decide. */
export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** Throws if the settings would open the UI to other machines without a token. */
export function uiAccessOf(config: Config): UiAccess {
  const host =
    config
      .get(settings.uiHost)
      .trim()
      .replace(/^\[(.*)\]$/, '$1') || settings.uiHost.fallback;
  const token = config.get(settings.uiToken).trim() || process.env[TOKEN_VARIABLE]?.trim() || undefined;
  if (token !== undefined && !/^[!-~]+$/.test(token)) {
    const reason =
      "The web UI's token must fit in an HTTP header. Use ASCII letters, digits and signs, without spaces.";
    throw new SparkError('INVALID_CONF_VALUE', reason);
  }
  if (token !== undefined || isLoopback(host)) return { host, token };
  throw new SparkError(
    'INVALID_CONF_VALUE',
    `On ${host} the web UI may be open to other machines, so it needs a token. ` +
      `Set ${settings.uiToken.key} or the environment variable ${TOKEN_VARIABLE}, or stay on 127.0.0.1.`,
  );
}
