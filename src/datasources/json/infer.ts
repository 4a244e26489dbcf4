/** Infers a schema from all the records of the files, on all threads. */
import { SparkError } from '../../common/errors.js';
import { warn } from '../../common/warn.js';
import { CORRUPT_RECORD } from '../../functions/json/convert.js';
import { inferType, mergeAll, settleType } from '../../functions/json/infer.js';
import { parseText } from '../../functions/json/syntax.js';
import { STRING, structType, VOID, type DataType, type Field } from '../../types/data-type.js';
import type { Cutter, FormatRequest } from '../files/file-format.js';
import type { JsonSettings } from './options.js';
import { MODE_ADVICE, MULTI_LINE_ADVICE } from './read.js';
import { excerptOf, Malformed, syntaxFault, type Block, type RecordSource } from './records.js';
import { Scanner } from './scanner.js';
import { TypeCheck } from './type-check.js';

/** Its multiples spread evenly, in step with no period that the data may have. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
const MOST_UNMERGED = 1024;

export interface Findings {
  /** A struct, or VOID. */
  readonly type: DataType;
  /** Why some record is no row, in whole sentences. */
  readonly complaint?: string;
  /** Present if the mode makes an error of the complaint. */
  readonly errorClass?: string;
}

class Inference {
  firstFault: Malformed | undefined;
  private readonly scanner = new Scanner();
  private check: TypeCheck;
  /** The type that `check` knows, then those of the records that it declined. */
  private types: DataType[] = [VOID];
  /** Merging takes time by the width of the schema, so it is done ever more rarely. */
  private mergeAt = 2;
  private records = 0;

  constructor(private readonly source: RecordSource) {
    this.check = new TypeCheck(this.scanner, VOID, source.settings);
  }

  get type(): DataType {
    return mergeAll(this.types);
  }

  learn({ data, offset, bounds }: Block): void {
    const { scanner, source } = this;
    const { samplingRatio = 1 } = source.settings;
    scanner.use(data);
    for (let at = 0; at < bounds.length; at += 2) {
      if (samplingRatio < 1 && (this.records++ * GOLDEN_RATIO) % 1 >= samplingRatio) continue;
      if (scanner.readRecord(bounds[at], bounds[at + 1], true, this.check)) continue;
      this.learnGenerally(data.toString('utf8', bounds[at], bounds[at + 1]), offset + bounds[at]);
    }
  }

  private learnGenerally(text: string, offset: number): void {
    const { settings, layout } = this.source;
    const { json, stop, isBlank } = parseText(text, settings);
    if (isBlank) return;
    if (json === undefined || (stop < text.length && layout !== 'lines'))
      return this.refuse(() => syntaxFault(offset, text, stop), layout !== 'lines');
    let type = inferType(json, settings);
    while (type.kind === 'array') type = type.element;
    if (type.kind !== 'struct' && type.kind !== 'void') {
      const fault = (): Malformed => new Malformed(offset, `has no JSON object: ${excerptOf(text)}`, false);
      return this.refuse(fault, layout === 'document');
    }
    if (this.types.push(type) < this.mergeAt) return;
    this.types = [this.type];
    this.check = new TypeCheck(this.scanner, this.types[0], settings);
    this.mergeAt = Math.min(MOST_UNMERGED, this.mergeAt * 2);
  }

  private refuse(fault: () => Malformed, spoilsFile: boolean): void {
    if (spoilsFile || this.source.settings.mode === 'FAILFAST') throw fault();
    this.firstFault ??= fault();
  }
}

export async function surveyRecords(source: RecordSource): Promise<Findings> {
  const { layout, settings, piece } = source;
  const inference = new Inference(source);
  const complaintOf = async ({ offset, message, isSyntax }: Malformed): Promise<string> => {
    const advice = layout === 'lines' && isSyntax ? `\n${MULTI_LINE_ADVICE}` : '';
    return `${piece.file.path}: ${await source.describe(offset, message)}${advice}`;
  };
  try {
    for await (const block of source.blocks()) inference.learn(block);
  } catch (cause) {
    if (!(cause instanceof Malformed)) throw cause;
    if (settings.mode === 'FAILFAST') {
      const errorClass = cause.isSyntax
        ? 'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION'
        : 'INVALID_JSON_RECORD_TYPE';
      return { type: VOID, errorClass, complaint: await complaintOf(cause) };
    }
    if (layout === 'documents') throw await source.failure(cause.offset, cause.message);
    return { type: VOID, complaint: await complaintOf(cause) };
  }
  const { type, firstFault } = inference;
  if (!firstFault) return { type };
  // A complaint is shown only if there is no row at all, so a line's number is not worth finding otherwise.
  return { type, complaint: type.kind === 'void' && piece.start === 0 ? await complaintOf(firstFault) : '' };
}

export async function inferSchema(
  request: FormatRequest,
  settings: JsonSettings,
  cut: Cutter<unknown>,
): Promise<readonly Field[]> {
  const { files, description } = request;
  if (files.length === 0) {
    throw new SparkError(
      'UNABLE_TO_INFER_SCHEMA',
      `There is no JSON file in ${description}. Check the path, or give a schema.`,
    );
  }
  const findings = (await request.survey<Findings>(settings, cut)).map(({ result }) => result);
  const fatal = findings.find(({ errorClass }) => errorClass !== undefined);
  if (fatal)
    throw new SparkError(fatal.errorClass!, `Cannot infer the schema of ${fatal.complaint}\n${MODE_ADVICE}`);
  const types = findings.map(({ type }) => type);
  const complaints = findings.flatMap(({ complaint }) => complaint ?? []);
  if (complaints.length > 0 && types.every(({ kind }) => kind === 'void'))
    warn(`No JSON object was found in ${complaints.find(Boolean) ?? description}`);
  if (complaints.length > 0 && settings.mode !== 'DROPMALFORMED')
    types.push(structType([[settings.columnNameOfCorruptRecord ?? CORRUPT_RECORD, STRING]]));
  const settled = settleType(mergeAll(types), settings);
  return settled?.kind === 'struct' ? settled.fields : [];
}
