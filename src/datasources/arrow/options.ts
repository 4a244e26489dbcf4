import { flag, oneOf } from '../../common/config.js';
import { readOptions, type OptionValues } from '../../common/options.js';

/** Reading tells the form from a file's first bytes. A table has one set of options, so it accepts `form` too. */
const declared = { mergeSchema: flag, form: oneOf('file', 'stream') };

export function arrowOptions(given: Readonly<Record<string, string>>): OptionValues<typeof declared> {
  return readOptions('arrow', declared, given, { unsupported: ['compression'] });
}
