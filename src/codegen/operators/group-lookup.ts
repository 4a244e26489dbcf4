import { Search } from '../../columnar/group-table.js';
import { isKeyedByBytes } from '../operand.js';
import type { GroupPlan } from '../runtime/group-plan.js';
import type { Writer } from '../writer.js';

/** Keys count as ascending only if one of their first words shows it. */
const MAX_ORDERED_WORDS = 8;

export function tableField(writer: Writer, field: string): string {
  return writer.hoist(field, `output.table.${field}`, 'let');
}

export function offset(group: string, stride: number, index: number): string {
  if (group === '0') return String(index);
  return `${group}${stride === 1 ? '' : ` * ${stride}`}${index === 0 ? '' : ` + ${index}`}`;
}

/** Writes the code that finds or adds the group of a key in the GroupTable. */
export class GroupLookup {
  private readonly table: string;
  /** Negative while the group is not found. */
  private readonly group: string;

  /** `words` are variables, as `GroupPlan.keys` lays them out. */
  constructor(
    private readonly writer: Writer,
    private readonly plan: GroupPlan,
    private readonly words: readonly string[],
  ) {
    this.table = writer.hoist('groups', 'output.table');
    this.group = writer.declare('group', '-1', 'let');
  }

  /** Gives the variable for the group's number. */
  write(): string {
    const { writer, group } = this;
    if (this.plan.boxed.length > 0) {
      this.writeDirect();
      writer.block('else', () => this.writeSearch());
    } else {
      this.writeSearch();
    }
    writer.block(`if (${group} < 0)`, () => this.writeAddition());
    return group;
  }

  /** As `KeyBox.placeOf`. */
  private writeDirect(): void {
    const { writer, words, group, table } = this;
    const tests: string[] = [];
    let place = '';
    this.plan.boxed.forEach(({ word, wide }, index) => {
      const low = writer.hoist('least', `output.table.box.lows[${index}]`);
      const span = writer.hoist('span', `output.table.box.spans[${index}]`);
      const step = writer.declare('step', `(${words[word]} - ${low}) | 0`);
      tests.push(`${step} >>> 0 < ${span} >>> 0`);
      if (wide) tests.push(`${words[word + 1]} === ${words[word]} >> 31`);
      place = index === 0 ? step : `(Math.imul(${place}, ${span}) + ${step}) | 0`;
    });
    if (this.plan.nullWords > 0) tests.push(`${words.at(-1)} === 0`);
    writer.block(`if (${tests.join(' && ')})`, () => {
      const cell = `${writer.hoist('direct', 'output.table.direct')}[${writer.declare('place', place)}]`;
      writer.line(`${group} = ${cell} - 1;`);
      const claim = `${cell} = ${table}.size + 1;`;
      // Numbering a string was a search, though its number is dense.
      if (this.plan.keys.some(({ dataType }) => isKeyedByBytes(dataType))) {
        writer.line(`${table}.searches++;`);
        writer.line(`if (${group} < 0) { ${claim} ${table}.misses++; }`);
      } else {
        writer.line(`if (${group} < 0) ${claim}`);
      }
    });
  }

  private writeSearch(): void {
    const { writer, group, table } = this;
    writer.line(`${group} = ${table}.previous;`);
    writer.block(`if (${group} < 0 || ${this.differs()})`, () => {
      const ordered = this.words.slice(0, MAX_ORDERED_WORDS);
      const isGreater = ordered.reduceRight(
        (later, word, index) =>
          `${word} !== ${this.stored(index)} ? ${word} > ${this.stored(index)} : ${later}`,
        'false',
      );
      writer.line(`${table}.searches++;`);
      writer.block(`if (${table}.search === ${Search.ascending} && ${group} >= 0 && !(${isGreater}))`, () => {
        writer.line(`${table}.startHashing();`);
        writer.line(`${tableField(writer, 'slots')} = ${table}.slots;`);
      });
      writer.line(`${group} = -1;`);
      writer.block(`if (${table}.search === ${Search.hashed})`, () => this.writeProbe());
      writer.line(`if (${group} < 0) { ${table}.previous = ${table}.size; ${table}.misses++; }`);
      writer.line(`else ${table}.previous = ${group};`);
    });
  }

  /** As `insertSlot`, with the hash that `GroupTable` gives a key. */
  private writeProbe(): void {
    const { writer, group, table } = this;
    const slots = tableField(writer, 'slots');
    // Statements rather than nested calls, which a key of thousands of columns would make too deep to parse.
    const hash = writer.declare('hash', '0', 'let');
    for (const word of this.words) writer.line(`${hash} = ${writer.call('mixHash', hash, word)};`);
    writer.line(`${hash} = ${writer.call('finishHash', hash)};`);
    const mask = writer.declare('mask', `${slots}.length - 1`);
    const slot = writer.name('slot');
    writer.block(`for (let ${slot} = ${hash} & ${mask}; ; ${slot} = (${slot} + 1) & ${mask})`, () => {
      const held = writer.declare('held', `${slots}[${slot}]`);
      const claim = `${slots}[${slot}] = (${hash} & ~${mask}) | (${table}.size + 1);`;
      writer.line(`if (${held} === 0) { ${claim} ${group} = -1; break; }`);
      writer.line(`${group} = (${held} & ${mask}) - 1;`);
      writer.line(`if (((${held} ^ ${hash}) & ~${mask}) === 0 && !(${this.differs()})) break;`);
    });
  }

  private writeAddition(): void {
    const { writer, group, table } = this;
    writer.line(`${group} = ${table}.size++;`);
    this.words.forEach((word, index) => writer.line(`${this.stored(index)} = ${word};`));
    writer.block(`if (${table}.size === ${table}.capacity)`, () => {
      const fields = ['slots', 'keys', 'state'].map((field) => `${field}: ${tableField(writer, field)}`);
      writer.line(`${table}.grow();`);
      writer.line(`({ ${fields.join(', ')} } = ${table});`);
    });
  }

  private stored(word: number): string {
    return `${tableField(this.writer, 'keys')}[${offset(this.group, this.words.length, word)}]`;
  }

  private differs(): string {
    return this.words.map((word, index) => `${this.stored(index)} !== ${word}`).join(' || ');
  }
}
