import { userInfo } from 'node:os';
import { SPARK_VERSION } from '../../../common/version.js';
import { literal } from '../../../plan/build.js';
import { STRING, typeName } from '../../../types/data-type.js';
import { addExact, multiplyExact } from '../../../types/exact.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { internal, rewrite, scalar, type Documented } from '../../define.js';
import { namedAs } from '../../display.js';
import { any, bigint, int, string } from '../../parameters.js';
import { seeded, twisterOf } from './seeds.js';

export const typeOf = rewrite({
  name: 'typeof',
  args: [any],
  summary: 'The type of a value, in DDL.',
  examples: { 'typeof(array(1.5))': 'array<decimal(2,1)>' },
  expand: ([value]) => literal(typeName(value.dataType), STRING),
});

function fact(about: Documented, textOf: (site: CallSite) => string): FunctionDeclaration {
  return rewrite({ ...about, args: [], expand: (_, site) => literal(textOf(site), STRING) });
}

export const version = fact(
  {
    name: 'version',
    summary: 'The version of Spark that Firesteel follows, and then a word in place of its revision.',
    examples: { 'version()': '4.1.0 firesteel' },
  },
  () => `${SPARK_VERSION} firesteel`,
);

export const currentCatalog = fact(
  {
    name: 'current_catalog',
    summary: 'The name of the catalog.',
    examples: { 'current_catalog()': 'spark_catalog' },
  },
  () => 'spark_catalog',
);

export const currentSchema = fact(
  {
    name: 'current_schema',
    aliases: ['current_database'],
    summary: 'The database in which names are looked up.',
    examples: { 'current_database()': 'default' },
    display: namedAs('current_schema'),
  },
  ({ session }) => session?.database ?? 'default',
);

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a user id that has no account.
    return String(process.getuid?.());
  }
}

export const currentUser = fact(
  {
    name: 'current_user',
    aliases: ['user', 'session_user'],
    summary: 'The environment variable `SPARK_USER`, or else the account that the process runs under.',
    examples: { 'current_user() = session_user()': 'true' },
  },
  () => process.env.SPARK_USER ?? accountName(),
);

export const sparkPartitionId = scalar({
  name: 'spark_partition_id',
  args: [],
  returns: int,
  deterministic: false,
  summary: 'The number of the partition that holds the row.',
  examples: { 'spark_partition_id()': '0' },
  display: namedAs('SPARK_PARTITION_ID'),
  prepare: ({ partition = 0 }) => ({ apply: () => partition }),
});

const IDS_PER_PARTITION = 2 ** 33;

export const monotonicallyIncreasingId = scalar({
  name: 'monotonically_increasing_id',
  args: [],
  returns: bigint,
  deterministic: false,
  summary:
    "A unique, rising number: the row's place in its partition, plus 2^33 times the partition's number.",
  examples: { 'monotonically_increasing_id()': '0' },
  prepare({ partition = 0 }) {
    const first = multiplyExact(partition, IDS_PER_PARTITION);
    let count = 0;
    return { apply: () => addExact(first, count++) };
  },
});

export const randomUuid = internal({
  name: 'random_uuid',
  args: [bigint],
  returns: string,
  deterministic: false,
  prepare({ constants, partition }) {
    const random = twisterOf(constants[0]!, partition);
    const bytes = Buffer.alloc(16);
    return {
      apply() {
        for (let at = 0; at < bytes.length; at += 4) bytes.writeInt32BE(random.next(), at);
        // The version, 4, and the variant.
        bytes[6] = (bytes[6] & 0x0f) | 0x40;
        bytes[8] = (bytes[8] & 0x3f) | 0x80;
        const hex = bytes.toString('hex');
        return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20)}`;
      },
    };
  },
});

export const uuid = rewrite({
  name: 'uuid',
  summary: 'A pseudo-random UUID for each row, which is not fit for secrets. An argument is the seed.',
  examples: { 'length(uuid())': '36' },
  display: () => 'uuid()',
  overloads: seeded([], randomUuid),
});
