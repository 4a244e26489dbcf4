import { layoutOf, wordsPerRow } from '../../columnar/column.js';
import type { LookaheadPlan } from '../../columnar/join-lookahead.js';
import { isIntegerKey } from '../../columnar/join-table.js';
import { attribute, compare } from '../../plan/build.js';
import { BOOLEAN } from '../../types/data-type.js';
import { anyNull, asWords, NEVER, type Operand } from '../operand.js';
import type { ProbeStep } from '../pipeline.js';
import type { Row } from '../row.js';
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
  const count = keys.length === 0 && field('rows.length');
  const first = count ? `(${count} > 0 ? 2 : 0)` : findChain(row, index, field, step, keys);
  const [link, match] = [writer.name('link'), writer.name('match')];
  const following = count
    ? `${link} < ${count} * 2 && ${link} !== 0 ? ${link} + 2 : 0`
    : `(${link} & 1) === 0 ? 0 : ${field('next')}[${rowOf(link)}]`;
  const openChain = (orWhile = ''): void => {
    writer.open(`for (let ${link} = ${first}; ${link} !== 0${orWhile}; ${link} = ${following})`);
    writer.line(`const ${match} = ${rowOf(link)};`);
  };
  const forChain = (write: () => void): void => {
    openChain();
    write();
    writer.close();
  };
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
      openChain();
      return skipMismatches();
    case 'track': {
      const matched = field('matched');
      const noteChain = (): void =>
        forChain(() => {
          writer.line(`if (${matched}[${match}] !== 0) continue;`);
          skipMismatches();
        });
      if (step.residual.length > 0 || keys.length !== 1) return noteChain();
      // All rows of a direct chain match together. Its first then gets a 2, which saves walking it again.
      return writer.block(`if (${first} !== 0 && ${matched}[${rowOf(first)}] !== 2)`, () => {
        noteChain();
        writer.line(`if (${field('directKey')} >= 0) ${matched}[${rowOf(first)}] = 2;`);
      });
    }
    case 'outer':
    case 'single': {
      // A row that found nothing takes one more turn, with -1 as its match.
      const lonely = writer.declare('lonely', metBefore ? `!${metBefore()}` : 'true', 'let');
      const padding = metBefore ? `(${lonely} && ${field('isLast')})` : lonely;
      openChain(` || ${padding}`);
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
      forChain(() => {
        if (metBefore || step.nullAware) writer.line(`if (${found}) break;`);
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

function rowOf(link: string): string {
  return `(${link} >> 1) - 1`;
}

function mayBeDirect({ build, nullSafe }: ProbeStep['keys'][number]): boolean {
  return isIntegerKey({ dataType: build.dataType, nullSafe });
}

/** Gives the variable for the link to the keys' chain. */
function findChain(row: Row, index: number, field: Field, step: ProbeStep, keys: readonly Operand[]): string {
  const { writer } = row;
  const first = writer.declare('first', '0', 'let');
  const plan = planLookahead(row, step);
  if (plan) {
    const ahead = writer.setup('ahead', `new ${writer.use('Lookahead')}(${writer.constant(plan)})`);
    const looksAhead = writer.hoist('looksAhead', `${ahead}.begin(joins[${index}], batch, from, to)`);
    writer.line(`if (${looksAhead}) ${first} = ${ahead}.firstOf(row);`);
  }
  const find = (): void => {
    const bitCount = field('bitCount | 0');
    const bit = writer.declare('bit', '-1', 'let');
    step.keys.forEach((key, at) => {
      if (!mayBeDirect(key)) return;
      const [low, high] = asWords(writer, keys[at]);
      // A difference that wraps around lands outside the range, because the range itself does not wrap.
      const byDistance = `${bit} = (${low} - ${field('lowest | 0')}) | 0;`;
      writer.line(
        `if (${field('directKey')} === ${at}${high ? ` && ${high} === ${low} >> 31` : ''}) ${byDistance}`,
      );
    });
    writer.block(`if (${field('directKey')} < 0)`, () =>
      writer.line(`${bit} = ${hashOfKeys(writer, keys)} & (${bitCount} - 1);`),
    );
    const word = `${field('bitmap')}[${bit} >>> 5]`;
    writer.block(`if (${bit} >>> 0 < ${bitCount} >>> 0 && ((${word} >>> ${bit}) & 1) === 1)`, () => {
      const rank = `${field('ranks')}[${bit} >>> 5] + ${writer.call('countBits', `${word} & ~(-1 << ${bit})`)}`;
      const chain = writer.declare('chain', `${field('ranks.length > 0')} ? ${rank} : ${bit}`);
      writer.line(
        `${first} = ${field('heads.length > 0')} ? ${field('heads')}[${chain}] : (${chain} + 1) << 1;`,
      );
    });
  };
  const unmatchable = anyNull(keys.filter((_, index) => !step.keys[index].nullSafe));
  const guards = [plan && 'else', unmatchable !== NEVER && `if (!${unmatchable})`].filter(Boolean);
  if (guards.length > 0) writer.block(guards.join(' '), find);
  else find();
  return first;
}

/** Only keys that are columns of the input can be looked up before the loop comes to their row. */
function planLookahead(row: Row, { keys, build, mode, residual }: ProbeStep): LookaheadPlan | undefined {
  const stored = keys.flatMap(({ probe, nullSafe }) => {
    const column = probe.kind === 'Attribute' ? row.stored(probe.id) : undefined;
    return column?.source.row === 'row' ? [{ column: column.index, dataType: probe.dataType, nullSafe }] : [];
  });
  if (stored.length < keys.length) return undefined;
  const columns = build.map(({ id, dataType }) => ({
    key: keys.findIndex((key) => key.build.id === id),
    words: layoutOf(dataType) === 'bits' ? 0 : wordsPerRow(layoutOf(dataType)),
  }));
  return {
    keys: stored,
    columns,
    walksChains: residual.length > 0 || !['semi', 'anti', 'mark'].includes(mode),
  };
}

function compareKeys(row: Row, field: Field, step: ProbeStep, keys: readonly Operand[]): void {
  step.keys.forEach((key, at) => {
    const probe = attribute('key', key.build.dataType, keys[at].isNull !== NEVER);
    row.bind(probe.id, keys[at]);
    const skipUnequal = (): void =>
      writeConditions(row, [compare(probe, key.nullSafe ? '<=>' : '=', key.build)]);
    if (mayBeDirect(key)) row.writer.block(`if (${field('directKey')} !== ${at})`, skipUnequal);
    else skipUnequal();
  });
}
