// Seeded data for the RDD suites: the same arguments always give the same files.
import { appendFileSync, closeSync, openSync } from 'node:fs';

const VOCABULARY_SIZE = 500_000;
/** With these, Zipf's law makes the commonest word about one in twenty, as in English. */
const ZIPF_EXPONENT = 1.1;
const ZIPF_OFFSET = 2;
const RECORD_KEY_LENGTH = 10;
const RECORD_VALUE_LENGTH = 88;
const COUNTRIES = 200;

/** With its tab and its line end. */
export const RECORD_BYTES = RECORD_KEY_LENGTH + RECORD_VALUE_LENGTH + 2;

/** Numbers from 0 up to 1, by xorshift. */
function randomNumbers() {
  const state = Uint32Array.of(0x9e3779b9);
  return () => {
    state[0] ^= state[0] << 13;
    state[0] ^= state[0] >>> 17;
    state[0] ^= state[0] << 5;
    return state[0] / 2 ** 32;
  };
}

function letters(random, length) {
  let text = '';
  while (text.length < length) text += String.fromCharCode(97 + random() * 26);
  return text;
}

function writeLines(path, lines) {
  const file = openSync(path, 'w');
  let block = '';
  for (const line of lines) {
    block += `${line}\n`;
    if (block.length < 2 ** 16) continue;
    appendFileSync(file, block);
    block = '';
  }
  appendFileSync(file, block);
  closeSync(file);
}

function* times(count, make) {
  for (let index = 0; index < count; index++) yield make(index);
}

/** Lines of 5 to 20 words, of which the rarer are the longer. */
export function writeText(path, bytes) {
  const random = randomNumbers();
  const distinct = new Set();
  while (distinct.size < VOCABULARY_SIZE) {
    const typicalLength = 2.5 + 0.35 * Math.log2(distinct.size + 1);
    distinct.add(letters(random, Math.round(typicalLength * (0.5 + random()))));
  }
  const vocabulary = [...distinct];
  const power = 1 - ZIPF_EXPONENT;
  const [first, last] = [ZIPF_OFFSET ** power, (ZIPF_OFFSET + VOCABULARY_SIZE) ** power];
  const word = () => vocabulary[Math.trunc((first + random() * (last - first)) ** (1 / power) - ZIPF_OFFSET)];
  function* lines() {
    for (let written = 0; written < bytes;) {
      let line = word();
      for (let more = 4 + Math.floor(random() * 16); more > 0; more--) line += ` ${word()}`;
      written += line.length + 1;
      yield line;
    }
  }
  writeLines(path, lines());
}

/** Pairs of a random key and a long value. */
function records(count) {
  const random = randomNumbers();
  const values = letters(random, 2 ** 20);
  return times(count, () => {
    const start = Math.floor(random() * (values.length - RECORD_VALUE_LENGTH));
    return [letters(random, RECORD_KEY_LENGTH), values.slice(start, start + RECORD_VALUE_LENGTH)];
  });
}

export function writeRecords(path, count) {
  function* lines() {
    for (const [key, value] of records(count)) yield `${key}\t${value}`;
  }
  writeLines(path, lines());
}

/** What the programs must find in `count` records, worked out without sorting or grouping them. */
export function recordFacts(count, keyLength) {
  const keys = new Set();
  let checksum = 0;
  for (const [key, value] of records(count)) {
    keys.add(key.slice(0, keyLength));
    checksum += key.charCodeAt(0) * value.charCodeAt(0);
  }
  return { groups: keys.size, checksum };
}

export function writeCustomers(path, count) {
  const random = randomNumbers();
  writeLines(
    path,
    times(count, (id) => `${id},country-${Math.floor(random() * COUNTRIES)}`),
  );
}

export function writeOrders(path, count, customerCount) {
  const random = randomNumbers();
  writeLines(
    path,
    times(count, () => `${Math.floor(random() * customerCount)},${Math.floor(random() * 100_000)}`),
  );
}

/** A label of 0 or 1, then features that it depends on loosely. */
export function writePoints(path, count, dimensions) {
  const random = randomNumbers();
  const point = () => {
    const features = Array.from({ length: dimensions }, () => random() * 2 - 1);
    const score = features.reduce((sum, x, i) => sum + x * (i % 2 ? 1 : -1), random() * 2 - 1);
    return `${score > 0 ? 1 : 0} ${features.map((x) => x.toFixed(4)).join(' ')}`;
  };
  writeLines(path, times(count, point));
}
