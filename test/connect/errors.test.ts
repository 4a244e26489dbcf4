import { status } from '@grpc/grpc-js';
import { expect, test } from 'vitest';
import { parseAddress } from '../../src/connect/client/address.js';
import { CallFailure } from '../../src/connect/client/call-failure.js';
import { transportError } from '../../src/connect/client/errors.js';

test.each([
  [3, 'CONNECT.UNKNOWN'],
  [500, 'CONNECT_INVALID_PLAN.CANNOT_PARSE'],
])('an unexplained failure of a plan of %i calls is %s', (length, errorClass) => {
  const plan = Array.from({ length }).reduce(
    (input) => ({ relType: { case: 'limit', value: { input } } }),
    {},
  );
  const failure = new CallFailure(status.UNKNOWN, '');
  expect(transportError(failure, '', parseAddress('sc://localhost'), true, plan)).toMatchObject({
    errorClass,
  });
});
