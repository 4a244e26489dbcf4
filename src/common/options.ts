import type { SettingFormat } from './config.js';
import { SparkError, unsupported } from './errors.js';
import { didYouMean } from './suggest.js';

type Formats = Readonly<Record<string, SettingFormat<unknown>>>;

/** The options that were given, parsed, under their declared names. */
export type OptionValues<Declared extends Formats> = {
  readonly [Name in keyof Declared]?: Declared[Name] extends SettingFormat<infer T> ? T : never;
};

export interface OptionNames {
  /** Other names for declared options, as in `{ delimiter: 'sep' }`. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** Options of this format that Spark has and Firesteel lacks. */
  readonly unsupported?: readonly string[];
}

/** Every format of files takes these for reading. They never reach the format itself. */
export const FILE_READING_OPTIONS = [
  'basePath',
  'ignoreCorruptFiles',
  'ignoreMissingFiles',
  'modifiedAfter',
  'modifiedBefore',
  'pathGlobFilter',
  'recursiveFileLookup',
];

/** Checks and parses a source's options, whatever the case of their names. None is ever ignored. */
export function readOptions<Declared extends Formats>(
  format: string,
  declared: Declared,
  given: Readonly<Record<string, string>>,
  { aliases = {}, unsupported: lacking = [] }: OptionNames = {},
): OptionValues<Declared> {
  const spellings = [...Object.keys(declared), ...Object.keys(aliases)];
  const values: Record<string, unknown> = {};
  for (const [key, text] of Object.entries(given)) {
    const isKey = (name: string): boolean => name.toLowerCase() === key.toLowerCase();
    const spelling = spellings.find(isKey);
    if (spelling === undefined) {
      const known =
        spellings.length > 0 ? `Its options are ${spellings.join(', ')}.` : 'It takes no options.';
      if (lacking.some(isKey)) {
        throw unsupported(`the option \`${key}\` of the ${format} source`, known);
      }
      const advice = FILE_READING_OPTIONS.some(isKey)
        ? ' It applies only to the reading of files.'
        : didYouMean(key, spellings) || didYouMean(key, FILE_READING_OPTIONS) || ` ${known}`;
      throw new SparkError('INVALID_OPTIONS', `The ${format} source has no option \`${key}\`.${advice}`);
    }
    const name = aliases[spelling] ?? spelling;
    const value = declared[name].parse(text);
    if (value === undefined) {
      throw new SparkError(
        'INVALID_OPTIONS',
        `'${text}' is no value for the ${format} option \`${key}\`. Use ${declared[name].expected}.`,
      );
    }
    if (name in values && values[name] !== value) {
      throw new SparkError(
        'INVALID_OPTIONS',
        `The ${format} option \`${name}\` is given twice, the second time as \`${key}\`. Remove one.`,
      );
    }
    values[name] = value;
  }
  return values as OptionValues<Declared>;
}
