import { quoted } from '../../catalog/names.js';
import type { Name } from '../../plan/statements.js';

/** Only odd parts get backquotes, since the server first tries the name of a database as it stands. */
export function nameText(name: Name): string {
  return name.map((part) => (/^(?!\d+$)\w+$/.test(part) ? part : quoted(part))).join('.');
}
