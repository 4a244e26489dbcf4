import { layoutOf, wordsPerRow } from '../../columnar/column.js';
import type { LookaheadPlan } from '../../columnar/join-lookahead.js';
import { isIntegerKey } from '../../columnar/join-table.js';
import { attribute, compare } from '../../plan/build.js';
import { anyNull, asWords, NEVER, type Operand } from '../operand.js';
import type { ProbeStep } from '../pipeline.js';
import type { Row } from '../row.js';
import { writeConditions } from './filter.js';
import { hashOfKeys } from './hashing.js';

/**
 * Writes the way from the current row's keys to their chain in the `index`th join table; see `JoinIndex`.
 * Where the table's form is known, it writes only what that form needs.
 */
export class LookupWriter {
  readonly keys: readonly Operand[];

  constructor(
    private readonly row: Row,
    private readonly step: ProbeStep,
    private readonly index: number,
  ) {
    this.keys = step.keys.map(({ probe }) => row.evaluate(probe));
  }

  /** The variable for an expression over the fields of the JoinProbe, such as `rows.length`. */
  field(path: string): string {
    return this.row.writer.hoist(/^\w+/.exec(path)![0], `joins[${this.index}].${path}`);
  }

  /** Whether every row of a chain is known to match. */
  get isExact(): boolean {
    const { keys, residual, form } = this.step;
    return residual.length === 0 && (keys.length === 0 || (keys.length === 1 && form?.directKey === 0));
  }

  /** Gives whether the keys have a chain. */
  hasChain(): string {
    if (this.keys.length === 0) return this.field('rows.length > 0');
    const found = this.row.writer.declare('found', 'false', 'let');
    this.withSetBit(() => this.row.writer.line(`${found} = true;`));
    return found;
  }

  /** Gives the link to the keys' chain. */
  firstLink(): string {
    if (this.keys.length === 0) return this.field('rows.length > 0 ? 2 : 0');
    const { writer } = this.row;
    const { form } = this.step;
    const first = writer.declare('first', '0', 'let');
    const find = (): void =>
      this.withSetBit((bit) => {
        const before = (): string => writer.call('countBits', `${this.word(bit)} & ~(-1 << ${bit})`);
        const rank = (): string => `${this.field('ranks')}[${bit} >>> 5] + ${before()}`;
        const chain = writer.declare('chain', this.ifPresent('ranks', form?.hasRanks, rank, bit));
        const head = (): string => `${this.field('heads')}[${chain}]`;
        writer.line(`${first} = ${this.ifPresent('heads', form?.hasHeads, head, `(${chain} + 1) << 1`)};`);
      });
    const plan = form?.isLarge === false ? undefined : this.planLookahead();
    if (plan) {
      const ahead = writer.setup('ahead', `new ${writer.use('Lookahead')}(${writer.constant(plan)})`);
      const looksAhead = writer.hoist('looksAhead', `${ahead}.begin(joins[${this.index}], batch, from, to)`);
      writer.line(`if (${looksAhead}) ${first} = ${ahead}.firstOf(row);`);
      writer.block('else', find);
    } else find();
    return first;
  }

  nextLink(link: string): string {
    if (this.keys.length > 0) return `(${link} & 1) === 0 ? 0 : ${this.field('next')}[${rowOf(link)}]`;
    return `${link} !== 0 && ${link} < ${this.field('rows.length * 2')} ? ${link} + 2 : 0`;
  }

  /** Skips a row of the chain whose keys are not the current row's. */
  compareKeys(): void {
    const { row, step, keys } = this;
    step.keys.forEach(({ build, nullSafe }, at) => {
      const probe = attribute('key', build.dataType, keys[at].isNull !== NEVER);
      row.bind(probe.id, keys[at]);
      const skipUnequal = (): void => writeConditions(row, [compare(probe, nullSafe ? '<=>' : '=', build)]);
      if (!this.mayGoBy(at)) skipUnequal();
      else if (!step.form) row.writer.block(`if (${this.field('directKey')} !== ${at})`, skipUnequal);
    });
  }

  private withSetBit(write: (bit: string) => void): void {
    const { keys, step } = this;
    const { writer } = this.row;
    const test = (): void => {
      const bit = writer.declare('bit', '-1', 'let');
      for (let at = -1; at < keys.length; at++) {
        if (!this.mayGoBy(at)) continue;
        if (step.form) this.writeBit(bit, at);
        else writer.block(`if (${this.field('directKey')} === ${at})`, () => this.writeBit(bit, at));
      }
      const isSet = step.form?.isFull ? '' : ` && ((${this.word(bit)} >>> ${bit}) & 1) === 1`;
      writer.block(`if (${bit} >= 0 && ${bit} < ${this.field('bitCount | 0')}${isSet})`, () => write(bit));
    };
    const unmatchable = anyNull(keys.filter((_, at) => !step.keys[at].nullSafe));
    if (unmatchable === NEVER) test();
    else writer.block(`if (!${unmatchable})`, test);
  }

  /** Whether the index can go by this key, or for -1 by the hash. */
  private mayGoBy(at: number): boolean {
    const { form, keys } = this.step;
    if (form) return form.directKey === at;
    return at < 0 || isIntegerKey({ dataType: keys[at].build.dataType, nullSafe: keys[at].nullSafe });
  }

  private writeBit(bit: string, at: number): void {
    const { writer } = this.row;
    if (at < 0)
      return writer.line(`${bit} = ${hashOfKeys(writer, this.keys)} & ${this.field('bitCount - 1 | 0')};`);
    const [low, high] = asWords(writer, this.keys[at]);
    // A difference that wraps around lands outside the range, because the range itself does not wrap.
    writer.line(
      `${high ? `if (${high} === ${low} >> 31) ` : ''}${bit} = (${low} - ${this.field('lowest | 0')}) | 0;`,
    );
  }

  private word(bit: string): string {
    return `${this.field('bitmap')}[${bit} >>> 5]`;
  }

  private ifPresent(
    array: string,
    known: boolean | undefined,
    present: () => string,
    absent: string,
  ): string {
    if (known !== undefined) return known ? present() : absent;
    return `${this.field(`${array}.length > 0`)} ? ${present()} : ${absent}`;
  }

  /** Only keys that are columns of the input can be looked up before the loop comes to their row. */
  private planLookahead(): LookaheadPlan | undefined {
    const { keys, build, mode, residual } = this.step;
    const stored = keys.flatMap(({ probe, nullSafe }) => {
      const column = probe.kind === 'Attribute' ? this.row.stored(probe.id) : undefined;
      return column?.source.row === 'row'
        ? [{ column: column.index, dataType: probe.dataType, nullSafe }]
        : [];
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
}

/** -1 for the link that leads nowhere. */
export function rowOf(link: string): string {
  return `(${link} >> 1) - 1`;
}
