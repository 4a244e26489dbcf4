import { anyText, type SettingFormat } from '../../common/config.js';

const separator: SettingFormat<string> = {
  expected: 'one or more characters other than a line break, with \\t for a tab and \\\\ for a backslash',
  parse(text) {
    const unescaped = text.replace(/\\([t\\])/g, (_, code) => (code === 't' ? '\t' : '\\'));
    return /^[^\r\n]+$/.test(unescaped) ? unescaped : undefined;
  },
};

const optionalCharacter: SettingFormat<string> = {
  expected: 'one ASCII character, or an empty string for none',
  parse: (text) => (text === '\0' ? '' : /^[\t -~]?$/.test(text) ? text : undefined),
};

/** The options that CSV files and the CSV functions have in common. */
export const dialectOptions = {
  sep: separator,
  quote: optionalCharacter,
  escape: optionalCharacter,
  nullValue: anyText,
};

export const SPARK_DIALECT = { separator: ',', quote: '"', escape: '\\', nullValue: '' };
