import { expect, test } from 'vitest';
import { cases } from '../../support/wrapper-cases.js';
import { bothSessions, differences } from './same-outcome.js';

const sessions = bothSessions();

test('every wrapper that Spark 4.1 has gives the same names, types and values there', async () => {
  const marked = cases.map((one) => ({ ...one, fails: one.call.includes('F.raise_error(') }));
  expect(await differences(sessions, marked)).toMatchObject([
    { call: expect.stringContaining('F.time_bucket('), remote: { errorClass: 'UNRESOLVED_ROUTINE' } },
  ]);
});
