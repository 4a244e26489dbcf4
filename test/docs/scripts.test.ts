// The scripts in examples/ import the package by its name, so they run on the built one.
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';

/** What each prints, in order, but for the rules of tables, padding and the ids of columns. */
const expected = {
  'data-source.js': ['|weekend|days|', '|false|262|', '|true|104|'],
  'function.js': [
    ...['|id|clamped|', '|0|1|', '|1|1|', '|2|2|', '|3|2|'],
    ...['|clamp(id, 0, 1)|', '|0|', '|1|', '|1|'],
    'Function: clamp',
    'Usage: clamp(value, low, high) - The nearest value that lies between `low` and `high`.',
  ],
  'optimizer-rule.js': [
    ...planWith('fahrenheit(id)'),
    ...planWith('((cast(id as double) * 1.8) + 32.0)'),
    ...['|celsius|fahrenheit|', '|0|32.0|', '|10|50.0|', '|20|68.0|'],
  ],
};

function planWith(expression) {
  return [
    '== Physical Plan ==',
    `*(1) Project [id AS celsius, ${expression} AS fahrenheit]`,
    '+- Range (0, 30, step=10, splits=1)',
  ];
}

it.each(readdirSync('examples').filter((name) => name.endsWith('.js')))('runs examples/%s', async (name) => {
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [`examples/${name}`]);
  const lines = stdout.replace(/(?<=\|) +|#\d+/g, '').split('\n');
  expect(stderr).toBe('');
  expect(lines.filter((line) => !/^[+-]*$/.test(line))).toEqual(expected[name]);
});
