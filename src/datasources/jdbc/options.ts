import { anyText, flag, oneOf, positiveInteger, type SettingFormat } from '../../common/config.js';
import { SparkError } from '../../common/errors.js';
import { readOptions, type OptionValues } from '../../common/options.js';

const count: SettingFormat<number> = {
  expected: 'a whole number of zero or more',
  parse: (text) => (/^\d{1,9}$/.test(text.trim()) ? Number(text) : undefined),
};

export const conditions: SettingFormat<string[]> = {
  expected: 'a JSON array of one or more conditions, such as ["id < 10", "id >= 10"]',
  parse(text) {
    try {
      const list: unknown = JSON.parse(text);
      const isCondition = (item: unknown): item is string => typeof item === 'string' && item.trim() !== '';
      return Array.isArray(list) && list.length > 0 && list.every(isCondition) ? list : undefined;
    } catch {
      return undefined;
    }
  },
};

export const sslMode = oneOf('disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full');

export const CREDENTIALS = { user: anyText, password: anyText };

/** What JDBC calls the driver's properties. They may be options, or parameters of the URL. */
export const POSTGRES_PROPERTIES = {
  ssl: flag,
  sslmode: sslMode,
  sslrootcert: anyText,
  sslcert: anyText,
  sslkey: anyText,
  sslpassword: anyText,
  currentSchema: anyText,
  ApplicationName: anyText,
  connectTimeout: count,
  options: anyText,
  // These two ask for what every write does.
  reWriteBatchedInserts: oneOf('true'),
  stringtype: oneOf('unspecified'),
};

export const PROPERTY_ALIASES = { application_name: 'ApplicationName', connect_timeout: 'connectTimeout' };

/** A table's options serve both its reads and its writes, so each takes those of the other. */
const OPTIONS = {
  url: anyText,
  dbtable: anyText,
  query: anyText,
  driver: anyText,
  sessionInitStatement: anyText,
  queryTimeout: count,
  fetchsize: count,
  customSchema: anyText,
  preferTimestampNTZ: flag,
  pushDownPredicate: flag,
  pushDownLimit: flag,
  partitionColumn: anyText,
  lowerBound: anyText,
  upperBound: anyText,
  numPartitions: positiveInteger,
  predicates: conditions,
  truncate: flag,
  cascadeTruncate: flag,
  createTableColumnTypes: anyText,
  createTableOptions: anyText,
  batchsize: positiveInteger,
  isolationLevel: oneOf('NONE', 'READ_UNCOMMITTED', 'READ_COMMITTED', 'REPEATABLE_READ', 'SERIALIZABLE'),
  ...CREDENTIALS,
  ...POSTGRES_PROPERTIES,
};

const UNSUPPORTED = [
  'connectionProvider',
  'hint',
  'keytab',
  'prepareQuery',
  'principal',
  'pushDownAggregate',
  'pushDownJoin',
  'pushDownOffset',
  'pushDownTableSample',
  'refreshKrb5Config',
  'tableComment',
];

export type JdbcOptions = OptionValues<typeof OPTIONS>;
export type Properties = OptionValues<typeof CREDENTIALS & typeof POSTGRES_PROPERTIES>;

export function jdbcOptions(given: Readonly<Record<string, string>>): JdbcOptions {
  return readOptions('jdbc', OPTIONS, given, { aliases: PROPERTY_ALIASES, unsupported: UNSUPPORTED });
}

export function badOptions(reason: string): SparkError {
  return new SparkError('INVALID_OPTIONS', reason);
}
