import { closeSync, openSync, writeSync } from 'node:fs';
import { SparkError } from '../common/errors.js';
import { typeName, type DataType, type Field } from '../types/data-type.js';
import { partsOf } from '../types/parts.js';

/** A new file that is written from start to end. */
export class OutputFile {
  size = 0;
  private descriptor: number | undefined;

  constructor(path: string) {
    this.descriptor = openSync(path, 'wx');
  }

  append(content: Uint8Array | string): void {
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    for (let done = 0; done < bytes.length;) done += writeSync(this.descriptor!, bytes, done);
    this.size += bytes.length;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

/** `stores` is asked of each field's type and of every type inside it. */
export function checkStorable(
  format: string,
  fields: readonly Field[],
  stores: (type: DataType) => boolean,
): void {
  const fits = (type: DataType): boolean =>
    type.kind !== 'calendarInterval' && stores(type) && partsOf(type).every(({ dataType }) => fits(dataType));
  const unfit = fields.find(({ dataType }) => !fits(dataType));
  if (!unfit) return;
  const reason = `The ${format} format cannot store the column \`${unfit.name}\` of type ${typeName(unfit.dataType)}. CAST it to another type.`;
  throw new SparkError('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', reason);
}
