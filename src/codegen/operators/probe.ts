import { hasIntegerKey } from '../../columnar/join-table.js';
import { attribute, compare } from '../../plan/build.js';
import { BOOLEAN } from '../../types/data-type.js';
import { anyNull, asWords, NEVER, type Operand } from '../operand.js';
import type { ProbeStep } from '../pipeline.js';
import type { Row } from '../row.js';
import type { Writer } from '../writer.js';
import { writeConditions } from './filter.js';
import { hashOfKeys } from './hashing.js';

/** Looks the current row up in the `index`th join table. Modes that give matches leave their loop open. */
export function writeProbe(row: Row, step: ProbeStep, index: number): void {
  const { writer } = row;
  const table = writer.hoist('table', `joins[${index}]`);
  const next = writer.hoist('next', `${table}.next`);
  const keys = step.keys.map(({ probe }) => row.evaluate(probe));
  const first = findChain(writer, table, step, keys);
  const match = writer.name('match');
  const chain = `for (let ${match} = ${first}; ${match} >= 0; ${match} = ${next}[${match}])`;
  const bindBuildRow = (padded: boolean): void =>
    row.bindStored({ join: index, row: match, padded }, step.build);
  const skipMismatches = (): void => {
    bindBuildRow(false);
    compareKeys(row, table, step, keys);
    writeConditions(row, step.residual);
    if (step.tracksMatches) writer.line(`${writer.hoist('matched', `${table}.matched`)}[${match}] = 1;`);
  };

  switch (step.mode) {
    case 'inner':
      writer.open(chain);
      return skipMismatches();
    case 'track':
      return writer.block(chain, () => {
        // Without a residual condition, all the rows of a key are noted together.
        const skip = step.residual.length === 0 ? `if (${table}.direct) break; else continue;` : 'continue;';
        writer.line(`if (${writer.hoist('matched', `${table}.matched`)}[${match}] === 1) ${skip}`);
        skipMismatches();
      });
    case 'outer':
    case 'single': {
      // A row that found nothing takes one more turn, with -1 as its match.
      const lonely = writer.declare('lonely', 'true', 'let');
      writer.open(
        `for (let ${match} = ${first}; ${match} >= 0 || ${lonely}; ${match} = ${match} < 0 ? -1 : ${next}[${match}])`,
      );
      writer.block(`if (${match} >= 0)`, () => {
        skipMismatches();
        if (step.mode === 'single')
          writer.line(`if (!${lonely}) throw ${writer.traced(writer.call('tooManyRows'), undefined)};`);
      });
      writer.line(`${lonely} = false;`);
      return bindBuildRow(true);
    }
    default: {
      const matchesAll = `${table}.rows.length > 0 && (${anyNull(keys)} || ${table}.hasNullKey)`;
      const found = writer.declare('found', step.nullAware ? matchesAll : 'false', 'let');
      writer.block(chain, () => {
        skipMismatches();
        writer.line(`${found} = true;`);
        writer.line('break;');
      });
      if (step.mode === 'mark') row.bind(step.mark!.id, { dataType: BOOLEAN, isNull: NEVER, value: found });
      else writer.line(`if (${step.mode === 'semi' ? '!' : ''}${found}) continue;`);
    }
  }
}

function isIntegerKeyed({ keys }: ProbeStep): boolean {
  return hasIntegerKey(keys.map(({ build, nullSafe }) => ({ dataType: build.dataType, nullSafe })));
}

function findChain(writer: Writer, table: string, step: ProbeStep, keys: readonly Operand[]): string {
  const first = writer.declare('first', '-1', 'let');
  const byHash = (): void => writer.line(`${first} = ${table}.findHash(${hashOfKeys(writer, keys)});`);
  const find = (): void => {
    if (!isIntegerKeyed(step)) return byHash();
    const [low, high = `${low} >> 31`] = asWords(writer, keys[0]);
    writer.line(
      `if (${writer.hoist('direct', `${table}.direct`)}) ${first} = ${table}.findInteger(${low}, ${high});`,
    );
    writer.block('else', byHash);
  };
  const unmatchable = anyNull(keys.filter((_, index) => !step.keys[index].nullSafe));
  if (unmatchable === NEVER) find();
  else writer.block(`if (!${unmatchable})`, find);
  return first;
}

function compareKeys(row: Row, table: string, step: ProbeStep, keys: readonly Operand[]): void {
  const { writer } = row;
  const equalities = step.keys.map(({ build, nullSafe }, index) => {
    const probe = attribute('key', build.dataType, keys[index].isNull !== NEVER);
    row.bind(probe.id, keys[index]);
    return compare(probe, nullSafe ? '<=>' : '=', build);
  });
  if (!isIntegerKeyed(step)) return writeConditions(row, equalities);
  writer.block(`if (!${writer.hoist('direct', `${table}.direct`)})`, () => writeConditions(row, equalities));
}
