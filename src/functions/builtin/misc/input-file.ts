/** The analyzer replaces these by columns of the scan. They are evaluated only where there are no rows. */
import { scalar } from '../../define.js';
import { bigint, string } from '../../parameters.js';

export const inputFileName = scalar({
  name: 'input_file_name',
  args: [],
  returns: string,
  summary: 'The URL of the file that the row comes from; empty if it comes from none.',
  examples: { 'length(input_file_name())': '0' },
  apply: () => '',
});

export const inputFileBlockStart = scalar({
  name: 'input_file_block_start',
  args: [],
  returns: bigint,
  summary: "Where the part of the row's file starts that its task reads, in bytes; -1 without a file.",
  examples: { 'input_file_block_start()': '-1' },
  apply: () => -1,
});

export const inputFileBlockLength = scalar({
  name: 'input_file_block_length',
  args: [],
  returns: bigint,
  summary: "The bytes in the part of the row's file that its task reads; -1 without a file.",
  examples: { 'input_file_block_length()': '-1' },
  apply: () => -1,
});
