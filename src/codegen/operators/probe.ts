import { BOOLEAN } from '../../types/data-type.js';
import { anyNull, NEVER } from '../operand.js';
import type { ProbeStep } from '../pipeline.js';
import type { Row } from '../row.js';
import type { Writer } from '../writer.js';
import { writeConditions } from './filter.js';
import { LookupWriter, rowOf } from './probe-lookup.js';

/** Looks the current row up in the `index`th join table. Modes that give matches may leave their loop open. */
export function writeProbe(row: Row, step: ProbeStep, index: number): void {
  const probe = new ProbeWriter(row, step, index);
  if (step.mode === 'inner') probe.inner();
  else if (step.mode === 'track') probe.track();
  else if (step.mode === 'outer' || step.mode === 'single') probe.outer();
  else probe.existence();
}

/** Unique keys get no loop over a chain, since V8 optimizes an innermost loop best, and that is then the rows' own. */
class ProbeWriter {
  private readonly writer: Writer;
  private readonly lookup: LookupWriter;
  private readonly match: string;
  private readonly isUnique: boolean;
  /** Only a table that the task builds can come in blocks. Its join is the first step, so it looks up `row` itself. */
  private readonly met: string | undefined;

  constructor(
    private readonly row: Row,
    private readonly step: ProbeStep,
    private readonly index: number,
  ) {
    this.writer = row.writer;
    this.lookup = new LookupWriter(row, step, index);
    this.match = row.writer.name('match');
    this.isUnique = step.form?.isUnique === true;
    const mayComeInBlocks = index === 0 && !step.form && step.mode !== 'inner' && step.mode !== 'track';
    this.met = mayComeInBlocks ? this.lookup.field('met') : undefined;
  }

  inner(): void {
    const first = this.lookup.firstLink();
    if (this.isUnique) {
      this.writer.line(`if (${first} === 0) continue;`);
      this.writer.line(`const ${this.match} = ${rowOf(first)};`);
    } else this.openChain(first);
    this.skipMismatches();
  }

  track(): void {
    const { writer, lookup, step } = this;
    const first = lookup.firstLink();
    const matched = lookup.field('matched');
    const noteChain = (): void =>
      this.forChain(first, () => {
        writer.line(`if (${matched}[${this.match}] !== 0) continue;`);
        this.skipMismatches();
      });
    if (this.isUnique || step.residual.length > 0 || step.keys.length !== 1) return noteChain();
    // All rows of a direct chain match together. Its first then gets a 2, which saves walking it again.
    writer.block(`if (${first} !== 0 && ${matched}[${rowOf(first)}] !== 2)`, () => {
      noteChain();
      writer.line(`if (${lookup.field('directKey')} >= 0) ${matched}[${rowOf(first)}] = 2;`);
    });
  }

  outer(): void {
    const { writer, lookup, match, met } = this;
    const first = lookup.firstLink();
    if (this.isUnique) {
      const kept = writer.declare('kept', '-1', 'let');
      this.forChain(first, () => {
        this.skipMismatches();
        writer.line(`${kept} = ${match};`);
      });
      return this.bindBuildRow(kept, true);
    }
    // A row that found nothing takes one more turn, with -1 as its match.
    const lonely = writer.declare('lonely', met ? `${met} === null || ${met}[row] === 0` : 'true', 'let');
    this.openChain(first, ` || ${lonely}${met ? ` && ${lookup.field('isLast')}` : ''}`);
    writer.block(`if (${match} >= 0)`, () => {
      this.skipMismatches();
      if (this.step.mode === 'single')
        writer.line(`if (!${lonely}) throw ${writer.traced(writer.call('tooManyRows'), undefined)};`);
      if (met) writer.line(`if (${met} !== null) ${met}[row] = 1;`);
    });
    writer.line(`${lonely} = false;`);
    this.bindBuildRow(match, true);
  }

  /** Semi, anti and mark joins. */
  existence(): void {
    const { writer, lookup, step, met } = this;
    const reasons = met ? [`${met} !== null && ${met}[row] === 1`] : [];
    if (step.nullAware)
      reasons.push(
        `${lookup.field('rows.length > 0')} && (${anyNull(lookup.keys)} || ${lookup.field('hasNullKey')})`,
      );
    if (lookup.isExact) reasons.push(lookup.hasChain());
    const found = writer.declare('found', reasons.join(' || ') || 'false', 'let');
    if (!lookup.isExact) {
      this.forChain(lookup.firstLink(), () => {
        if (reasons.length > 0) writer.line(`if (${found}) break;`);
        this.skipMismatches();
        writer.line(`${found} = true;`);
        writer.line('break;');
      });
    }
    if (met) writer.line(`if (!${lookup.field('isLast')}) { ${met}[row] = +${found}; continue; }`);
    if (step.mode === 'mark')
      this.row.bind(step.mark!.id, { dataType: BOOLEAN, isNull: NEVER, value: found });
    else writer.line(`if (${step.mode === 'semi' ? '!' : ''}${found}) continue;`);
  }

  private openChain(first: string, orWhile = ''): void {
    const link = this.writer.name('link');
    this.writer.open(
      `for (let ${link} = ${first}; ${link} !== 0${orWhile}; ${link} = ${this.lookup.nextLink(link)})`,
    );
    this.writer.line(`const ${this.match} = ${rowOf(link)};`);
  }

  /** In what `write` writes, `continue` goes on with the next row of the chain, if there is one. */
  private forChain(first: string, write: () => void): void {
    const { writer } = this;
    if (this.isUnique) {
      writer.open(`if (${first} !== 0) do`);
      writer.line(`const ${this.match} = ${rowOf(first)};`);
    } else this.openChain(first);
    write();
    writer.close();
    if (this.isUnique) writer.line('while (false);');
  }

  private skipMismatches(): void {
    this.bindBuildRow(this.match, false);
    this.lookup.compareKeys();
    writeConditions(this.row, this.step.residual);
    // Threads may share these notes, and writing takes the cache line from the others.
    const note = this.step.tracksMatches && `${this.lookup.field('matched')}[${this.match}]`;
    if (note) this.writer.line(`if (${note} === 0) ${note} = 1;`);
  }

  private bindBuildRow(row: string, padded: boolean): void {
    this.row.bindStored({ join: this.index, row, padded }, this.step.build);
  }
}
