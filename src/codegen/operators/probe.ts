import { hasIntegerKey } from '../../columnar/join-table.js';
import { attribute, compare } from '../../plan/build.js';
import { BOOLEAN } from '../../types/data-type.js';
import { anyNull, asWords, NEVER, type Operand } from '../operand.js';
import type { ProbeStep } from '../pipeline.js';
import type { Row } from '../row.js';
import type { Writer } from '../writer.js';
import { writeConditions } from './filter.js';
import { hashOfKeys } from './hashing.js';

/** The variable for an expression over the fields of a JoinProbe, such as `rows.length`. */
type Field = (path: string) => string;

/**
 * Looks the current row up in the `index`th join table. Modes that give matches leave their loop open.
 * The code serves every form of index; V8 compiles only the branches that the table at hand takes.
 */
export function writeProbe(row: Row, step: ProbeStep, index: number): void {
  const { writer } = row;
  const field: Field = (path) => writer.hoist(/^\w+/.exec(path)![0], `joins[${index}].${path}`);
  const keys = step.keys.map(({ probe }) => row.evaluate(probe));
  const first =
    keys.length > 0 ? findChain(writer, field, step, keys) : `(${field('rows.length')} > 0 ? 0 : -1)`;
  const match = writer.name('match');
  const following =
    keys.length > 0
      ? `${field('unique')} ? -1 : ${field('next')}[${match}] - 1`
      : `${match} + 1 < ${field('rows.length')} ? ${match} + 1 : -1`;
  const chain = `for (let ${match} = ${first}; ${match} >= 0; ${match} = ${following})`;
  const bindBuildRow = (padded: boolean): void =>
    row.bindStored({ join: index, row: match, padded }, step.build);
  const skipMismatches = (): void => {
    bindBuildRow(false);
    compareKeys(row, field, step, keys);
    writeConditions(row, step.residual);
    // Threads may share these notes, and writing takes the cache line from the others.
    const note = step.tracksMatches && `${field('matched')}[${match}]`;
    if (note) writer.line(`if (${note} === 0) ${note} = 1;`);
  };
  // Only the first step of a pipeline can meet its table in blocks, so `row` is the row that it looks up.
  const met = (): string => field('met');
  const metBefore = index === 0 ? (): string => `(${met()} !== null && ${met()}[row] === 1)` : undefined;

  switch (step.mode) {
    case 'inner':
      writer.open(chain);
      return skipMismatches();
    case 'track': {
      const matched = field('matched');
      const noteChain = (): void =>
        writer.block(chain, () => {
          writer.line(`if (${matched}[${match}] !== 0) continue;`);
          skipMismatches();
        });
      if (step.residual.length > 0 || !isIntegerKeyed(step)) return noteChain();
      // All rows of a direct chain match together. Its first then gets a 2, which saves walking it again.
      return writer.block(`if (${first} >= 0 && ${matched}[${first}] !== 2)`, () => {
        noteChain();
        writer.line(`if (${field('direct')}) ${matched}[${first}] = 2;`);
      });
    }
    case 'outer':
    case 'single': {
      // A row that found nothing takes one more turn, with -1 as its match.
      const lonely = writer.declare('lonely', metBefore ? `!${metBefore()}` : 'true', 'let');
      const padding = metBefore ? `(${lonely} && ${field('isLast')})` : lonely;
      writer.open(
        `for (let ${match} = ${first}; ${match} >= 0 || ${padding}; ${match} = ${match} < 0 ? -1 : ${following})`,
      );
      writer.block(`if (${match} >= 0)`, () => {
        skipMismatches();
        if (step.mode === 'single')
          writer.line(`if (!${lonely}) throw ${writer.traced(writer.call('tooManyRows'), undefined)};`);
        if (metBefore) writer.line(`if (${met()} !== null) ${met()}[row] = 1;`);
      });
      writer.line(`${lonely} = false;`);
      return bindBuildRow(true);
    }
    default: {
      const found = writer.declare('found', metBefore?.() ?? 'false', 'let');
      if (step.nullAware)
        writer.line(
          `${found} ||= ${field('rows.length')} > 0 && (${anyNull(keys)} || ${field('hasNullKey')});`,
        );
      writer.block(`if (!${found}) ${chain}`, () => {
        skipMismatches();
        writer.line(`${found} = true;`);
        writer.line('break;');
      });
      if (metBefore) writer.line(`if (!${field('isLast')}) { ${met()}[row] = +${found}; continue; }`);
      if (step.mode === 'mark') row.bind(step.mark!.id, { dataType: BOOLEAN, isNull: NEVER, value: found });
      else writer.line(`if (${step.mode === 'semi' ? '!' : ''}${found}) continue;`);
    }
  }
}

function isIntegerKeyed({ keys }: ProbeStep): boolean {
  return hasIntegerKey(keys.map(({ build, nullSafe }) => ({ dataType: build.dataType, nullSafe })));
}

/** Gives the variable for the first row of the keys' chain, or -1. */
function findChain(writer: Writer, field: Field, step: ProbeStep, keys: readonly Operand[]): string {
  const first = writer.declare('first', '-1', 'let');
  const find = (): void => {
    const bitCount = field('bitCount | 0');
    const bit = writer.declare('bit', '-1', 'let');
    const byHash = (): void => writer.line(`${bit} = ${hashOfKeys(writer, keys)} & (${bitCount} - 1);`);
    if (isIntegerKeyed(step)) {
      const [low, high] = asWords(writer, keys[0]);
      // A difference that wraps around lands outside the range, because the range itself does not wrap.
      const byDistance = `${bit} = (${low} - ${field('lowest | 0')}) | 0;`;
      writer.line(`if (${field('direct')}) { ${high ? `if (${high} === ${low} >> 31) ` : ''}${byDistance} }`);
      writer.block('else', byHash);
    } else byHash();
    const word = `${field('bitmap')}[${bit} >>> 5]`;
    writer.block(`if (${bit} >>> 0 < ${bitCount} >>> 0 && ((${word} >>> ${bit}) & 1) === 1)`, () => {
      const rank = `${field('ranks')}[${bit} >>> 5] + ${writer.call('countBits', `${word} & ~(-1 << ${bit})`)}`;
      writer.line(`${first} = ${field('ranks.length > 0')} ? ${rank} : ${bit};`);
      writer.line(`if (${field('heads.length > 0')}) ${first} = ${field('heads')}[${first}] - 1;`);
    });
  };
  const unmatchable = anyNull(keys.filter((_, index) => !step.keys[index].nullSafe));
  if (unmatchable === NEVER) find();
  else writer.block(`if (!${unmatchable})`, find);
  return first;
}

function compareKeys(row: Row, field: Field, step: ProbeStep, keys: readonly Operand[]): void {
  const equalities = step.keys.map(({ build, nullSafe }, index) => {
    const probe = attribute('key', build.dataType, keys[index].isNull !== NEVER);
    row.bind(probe.id, keys[index]);
    return compare(probe, nullSafe ? '<=>' : '=', build);
  });
  if (!isIntegerKeyed(step)) return writeConditions(row, equalities);
  row.writer.block(`if (!${field('direct')})`, () => writeConditions(row, equalities));
}
