import { SparkError } from './errors.js';
import { redactUrl } from './redact.js';

/** Reads a setting's text, giving undefined when it is not of this form. */
export interface SettingFormat<T> {
  /** How an error describes the form. */
  readonly expected: string;
  /** How the manual's tables do, where `expected` is too long for them. */
  readonly label?: string;
  parse(text: string): T | undefined;
}

export interface Setting<T> {
  readonly key: string;
  readonly format: SettingFormat<T>;
  /** The default, spelled as a user would set it. */
  readonly fallback: string;
  readonly summary: string;
  /** It is read once, when the session starts, and cannot be changed later. */
  readonly fixed?: boolean;
}

/** Lets a declaration take its type from its format. */
export function setting<T>(declaration: Setting<T>): Setting<T> {
  return declaration;
}

export const anyText: SettingFormat<string> = { expected: 'text', parse: (text) => text };

export const flag: SettingFormat<boolean> = {
  expected: 'true or false',
  label: 'boolean',
  parse: (text) => (/^(true|false)$/i.test(text.trim()) ? /true/i.test(text) : undefined),
};

export const positiveInteger: SettingFormat<number> = {
  expected: 'a whole number above zero',
  label: 'integer > 0',
  parse: (text) => (/^0*[1-9]\d*$/.test(text.trim()) ? Number(text) : undefined),
};

export const wholeNumber: SettingFormat<number> = {
  expected: 'a whole number, 0 or more',
  label: 'integer ≥ 0',
  parse: (text) => (/^\d+$/.test(text.trim()) ? Number(text) : undefined),
};

export const portNumber: SettingFormat<number> = {
  expected: 'a port from 1 to 65535, or 0 for any free one',
  label: 'port',
  parse: (text) => (Number(text) <= 65535 ? wholeNumber.parse(text) : undefined),
};

export const positiveNumber: SettingFormat<number> = {
  expected: 'a number above 0, such as 0.1',
  label: 'number > 0',
  parse: (text) => (Number(text) > 0 ? Number(text) : undefined),
};

export const limit: SettingFormat<number> = {
  expected: 'a whole number, or -1 for no limit',
  label: 'integer ≥ -1',
  parse: (text) => (/^(-1|\d+)$/.test(text.trim()) ? Number(text) : undefined),
};

export const byteSize: SettingFormat<number> = {
  expected: 'a size such as 1048576, 512k, 64m or 2g',
  label: 'size',
  parse(text) {
    const match = /^(-?\d+)\s*([kmgtp]?)b?$/.exec(text.trim().toLowerCase());
    return match ? Number(match[1]) * 1024 ** ' kmgtp'.indexOf(match[2] || ' ') : undefined;
  },
};

/** As in Spark, a number without a suffix means megabytes here. */
export const memorySize: SettingFormat<number | 'auto'> = {
  expected: 'auto, or a size such as 512m or 2g',
  label: '`auto`, or size (MiB)',
  parse(text) {
    if (text.trim().toLowerCase() === 'auto') return 'auto';
    const bytes = byteSize.parse(/^\s*\d+\s*$/.test(text) ? `${text}m` : text);
    return bytes !== undefined && bytes > 0 ? bytes : undefined;
  },
};

const MILLISECONDS = { us: 0.001, ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000, d: 86_400_000 };

/** Gives milliseconds. As in Spark, the unit of a number without a suffix differs from setting to setting. */
export function duration(bareUnit: 'ms' | 's'): SettingFormat<number> {
  return {
    expected: `a duration such as 200ms, 30s, 5min or 1h (a plain number is ${bareUnit === 's' ? 'seconds' : 'milliseconds'})`,
    label: `duration (${bareUnit})`,
    parse(text) {
      const match = /^(\d+)\s*(us|ms|s|m|min|h|d)?$/.exec(text.trim().toLowerCase());
      if (!match) return undefined;
      return Math.trunc(Number(match[1]) * MILLISECONDS[(match[2] ?? bareUnit) as keyof typeof MILLISECONDS]);
    },
  };
}

/** A leading `(?i)` ignores case, as in Java. */
export const regularExpression: SettingFormat<RegExp> = {
  expected: 'a regular expression such as (?i)apikey|credential',
  label: 'pattern',
  parse(text) {
    try {
      return text.startsWith('(?i)') ? new RegExp(text.slice('(?i)'.length), 'i') : new RegExp(text);
    } catch {
      return undefined;
    }
  },
};

/** For a setting that has no default. */
export function optional<T>(format: SettingFormat<T>): SettingFormat<T | null> {
  return { ...format, parse: (text) => (text === '' ? null : format.parse(text)) };
}

export function orAuto<T>(format: SettingFormat<T>): SettingFormat<T | 'auto'> {
  return {
    expected: `auto, or ${format.expected}`,
    label: `\`auto\`, or ${format.label ?? format.expected}`,
    parse: (text) => (text.trim().toLowerCase() === 'auto' ? 'auto' : format.parse(text)),
  };
}

export function oneOf<const Word extends string>(...words: Word[]): SettingFormat<Word> {
  return {
    expected: words.join(' or '),
    label: words.map((word) => `\`${word}\``).join(', '),
    parse: (text) => words.find((word) => word.toLowerCase() === text.trim().toLowerCase()),
  };
}

export function parseSetting<T>({ key, format }: Setting<T>, text: string): T {
  const value = format.parse(text);
  if (value !== undefined) return value;
  throw new SparkError(
    'INVALID_CONF_VALUE',
    `'${redactUrl(text)}' is no value for ${key}. Use ${format.expected}.`,
  );
}

/** An immutable set of settings. It is passed to whatever needs it; there is no global one. */
export class Config {
  constructor(readonly entries: ReadonlyMap<string, string> = new Map()) {}

  get<T>(setting: Setting<T>): T {
    return parseSetting(setting, this.entries.get(setting.key) ?? setting.fallback);
  }

  with(key: string, value: string): Config {
    return new Config(new Map(this.entries).set(key, value));
  }

  without(key: string): Config {
    return new Config(new Map([...this.entries].filter(([other]) => other !== key)));
  }
}
