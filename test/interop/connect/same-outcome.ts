/** Runs calls in the form of wrapper-cases.ts in a local and a remote session, and finds those that differ. */
import { isDeepStrictEqual } from 'node:util';
import { afterAll, beforeAll } from 'vitest';
import { SparkSession } from '../../../src/index.js';
import { sharedSession } from '../../api/support.js';
import { connectServer } from '../../support/connect-server.js';
import { calledOn, frameOf } from '../../support/wrapper-cases.js';

const BATCH_SIZE = 40;

/** Their values depend on the clock, the installation or chance. */
const VARIES =
  /F\.(now|current_timestamp|localtimestamp|version|current_user|session_user|user)\(|F\.(randn?|random|uuid)\(\)/;

/** A select list can hold only one of these. */
const MULTIPLIES_ROWS = /F\.(\w*explode\w*|inline\w*|stack|json_tuple|window)\(/;

export function bothSessions() {
  const sessions = { local: sharedSession(), remote: undefined };
  beforeAll(async () => {
    const builder = SparkSession.builder().remote(await connectServer());
    sessions.remote = builder.config('spark.sql.session.timeZone', 'UTC').create();
  });
  afterAll(() => sessions.remote?.stop());
  return sessions;
}

export async function outcomeOf(build) {
  try {
    const frame = build();
    const { fields } = await frame.schema();
    const rows = (await frame.collectText()).map((cells) => cells.join('\t')).toSorted();
    return { columns: fields.map(({ name, dataType }) => `${name}: ${dataType.simpleString()}`), rows };
  } catch (error) {
    return { errorClass: error.errorClass ?? error.stack, message: error.message };
  }
}

/**
 * Each is `{ call, local, remote }`. A case must fail exactly if it has `fails`. A batch that differs is halved until
 * the calls at fault are found.
 */
export async function differences(sessions, cases) {
  const found = [];
  async function compare(batch) {
    const one = merged(batch);
    const [local, remote] = await Promise.all(
      [sessions.local, sessions.remote].map((session) => outcomeOf(() => frameOf(session, one))),
    );
    const isSame = isDeepStrictEqual(comparable(local, one), comparable(remote, one));
    if (isSame && Boolean(local.errorClass) === Boolean(one.fails)) return;
    if (batch.length === 1) return found.push({ call: one.call, local, remote });
    await compare(batch.slice(0, batch.length >> 1));
    await compare(batch.slice(batch.length >> 1));
  }
  for (const batch of await batched(sessions.local, cases)) await compare(batch);
  return found;
}

function comparable({ columns, rows, errorClass }, { call }) {
  return errorClass ?? { columns, rows: VARIES.test(call) ? rows.length : rows };
}

/** An input that wrapper-cases.ts makes from an example: its columns, and its FROM clause. */
const EXAMPLE_INPUT = /^SELECT 0 AS unused(.*?)( FROM VALUES .*)?$/s;

async function batched(local, cases) {
  const groups = new Map();
  for (const one of cases) {
    const key = await groupOf(local, one);
    groups.set(key, [...(groups.get(key) ?? []), one]);
  }
  return [...groups.values()].flatMap((group) =>
    Array.from({ length: Math.ceil(group.length / BATCH_SIZE) }, (_, at) =>
      group.slice(at * BATCH_SIZE, (at + 1) * BATCH_SIZE),
    ),
  );
}

/** Calls share a select list if they read the same rows, and all aggregate or none does. One that fails stays alone. */
async function groupOf(local, one) {
  const { input, call } = one;
  if (!/^select\((?!.*\)\.(select|agg)\()/.test(call) || MULTIPLIES_ROWS.test(call) || one.fails) return one;
  const aggregates = (await calledOn(local.sql(input).limit(0), call).count()) > 0;
  const example = EXAMPLE_INPUT.exec(input);
  return JSON.stringify([example ? (example[2] ?? '') : input, aggregates, VARIES.test(call)]);
}

function merged(batch) {
  if (batch.length === 1) return batch[0];
  const selected = batch.map(({ call }, at) =>
    call.slice('select('.length, -1).replace(/'(c\d)'/g, `'$1_${at}'`),
  );
  const call = `select(${selected.join(', ')})`;
  const example = EXAMPLE_INPUT.exec(batch[0].input);
  if (!example) return { input: batch[0].input, call };
  const columns = batch.map(({ input }, at) => EXAMPLE_INPUT.exec(input)[1].replace(/ AS c\d/g, `$&_${at}`));
  return { input: `SELECT 0 AS unused${columns.join('')}${example[2] ?? ''}`, call };
}
