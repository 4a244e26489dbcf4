import { isSecretName, REDACTED, redactUrl } from '../common/redact.js';

function shown(argument: string): string {
  const [, name] = /^((?:--conf=)?[^=:]*)=/.exec(argument) ?? [];
  return name && isSecretName(name) ? `${name}=${REDACTED}` : redactUrl(argument);
}

/** Takes passwords and secrets out of the command line that other users see in `ps`. */
export function hideSecretArguments(): void {
  const given = process.argv.slice(1);
  const hidden = given.map(shown);
  if (hidden.some((argument, at) => argument !== given[at]))
    process.title = [process.argv0, ...hidden].join(' ');
}
