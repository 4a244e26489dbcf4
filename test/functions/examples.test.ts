import { describe, expect, test } from 'vitest';
import { allFunctions } from '../../src/functions/registry.js';
import { testSession } from '../support/sessions.js';

const spark = testSession();

describe.each(allFunctions())('$name', ({ examples }) => {
  test.each(Object.entries(examples))('%s', async (example, expected) => {
    expect((await spark.sql(`SELECT ${example}`).collectText())[0][0]).toBe(expected);
  });
});
