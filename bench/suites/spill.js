import { join } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { made, parseScale, programCase } from './preparing.js';
import { RECORD_BYTES, recordFacts, writeRecords } from './rdd-data.js';

/** Four letters make 456,976 groups. */
const GROUP_KEY_LENGTH = 4;

function parseMebibytes(text) {
  const [, count, unit] = /^([1-9]\d*)([mg])$/i.exec(text) ?? [];
  if (count) return Number(count) * (unit.toLowerCase() === 'g' ? 1024 : 1);
  throw new InvalidArgumentError('Use a size such as 256m or 1g.');
}

export const spill = {
  name: 'spill',
  summary: 'sortByKey and groupByKey on more data than the memory budget',
  engines: ['firesteel'],
  runs: 1,
  options: [
    new Option('--memory <size>', 'the budget, spark.driver.memory')
      .argParser(parseMebibytes)
      .default(256, '256m'),
    new Option('--times <factor>', "the file's size over the budget").argParser(parseScale).default(5),
  ],

  prepare({ memory, times }, dataFolder) {
    const count = Math.ceil((memory * 2 ** 20 * times) / RECORD_BYTES);
    const records = made(join(dataFolder, `spill-${count}.txt`), (path) => writeRecords(path, count));
    const { groups, checksum } = recordFacts(count, GROUP_KEY_LENGTH);
    return {
      title: `${count} records in ${Math.round(memory * times)} MiB of text, with a budget of ${memory} MiB`,
      conf: { 'spark.driver.memory': `${memory}m` },
      isolated: true,
      cases: [
        programCase('sortByKey', {
          args: { records },
          columns: { records: 'bigint', checksum: 'bigint', misplaced: 'bigint' },
          expectedRow: [count, checksum, 0],
        }),
        programCase('groupByKey', {
          args: { records, keyLength: GROUP_KEY_LENGTH },
          columns: { groups: 'bigint', records: 'bigint', checksum: 'bigint' },
          expectedRow: [groups, count, checksum],
        }),
      ],
    };
  },
};
