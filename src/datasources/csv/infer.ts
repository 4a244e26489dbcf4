/** The part of inference that the driver does: it has all rows surveyed, and settles how they are quoted. */
import { readFailure, type DataFile } from '../../common/files.js';
import { lineAt } from '../../common/text-files.js';
import { TypeGuess } from '../../functions/csv/guess-type.js';
import { STRING, type DataType } from '../../types/data-type.js';
import type { FormatRequest } from '../files/file-format.js';
import type { Spelling } from './convert.js';
import { isQuotingOpen, type Layout } from './detect.js';
import type { CsvOptions, CsvSettings } from './options.js';
import { cutTable } from './pieces.js';
import { remarkOnColumns, remarkOnRows } from './remarks.js';
import { respell, type ColumnVerdict } from './respell.js';
import type { Cells } from './rows.js';
import { recognizersFor, type Finding, type Survey, type SurveyRequest, type Trial } from './survey.js';

export interface Inference {
  readonly settings: CsvSettings;
  readonly types: readonly DataType[];
  readonly spellings: readonly (Spelling | undefined)[];
  readonly rowCounts: ReadonlyMap<DataFile, number>;
  readonly rowStarts: ReadonlyMap<DataFile, readonly number[]>;
}

type Surveys = readonly { readonly file: DataFile; readonly result: Survey }[];

export async function infer(
  request: FormatRequest,
  layout: Layout,
  given: CsvOptions,
  names: readonly string[],
  header: Cells | undefined,
): Promise<Inference> {
  const run = (settings: CsvSettings, trials: readonly Trial[], mindsWidth = false): Promise<Surveys> => {
    const shared: SurveyRequest = { settings, width: names.length, header, trials, mindsWidth };
    return request.survey<Survey>(shared, (file, size) =>
      cutTable(file, size, settings, layout.tableStarts.get(file) ?? 0),
    );
  };
  const trials = names.map((_, column) => ({ column }));
  const { settings, surveys } = await settleQuoting(layout.settings, given, (one, mindsWidth) =>
    run(one, trials, mindsWidth),
  );
  const verdicts: ColumnVerdict[] = await respell(
    merge(surveys, settings, trials),
    layout.sample,
    settings,
    async (more) => merge(await run(settings, more), settings, more),
  );
  if (!request.schema) remarkOnColumns(request.description, names, verdicts, layout.sample);
  remarkOnRows(surveys, settings, request.description);
  const rowCounts = new Map<DataFile, number>();
  const rowStarts = new Map<DataFile, readonly number[]>();
  for (const { file, result } of surveys) {
    rowCounts.set(file, (rowCounts.get(file) ?? 0) + result.rowCount);
    if (settings.multiLine) rowStarts.set(file, result.rowStarts.slice(1));
  }
  const types = verdicts.map(({ type }) => (type.kind === 'void' ? STRING : type));
  return { settings, types, spellings: verdicts.map(({ spelling }) => spelling), rowCounts, rowStarts };
}

/**
 * Tries the ways to read quotes that the options allow, until one meets no stray or unclosed quote. A line at a
 * time comes first: if no line ends inside quotes, `multiLine` changes nothing, and the files can be cut anywhere.
 */
async function settleQuoting(
  first: CsvSettings,
  given: CsvOptions,
  run: (settings: CsvSettings, mindsWidth: boolean) => Promise<Surveys>,
): Promise<{ settings: CsvSettings; surveys: Surveys }> {
  const otherEscape = first.escape === first.quote ? '\\' : first.quote;
  const escapes = isQuotingOpen(given) ? [first.escape, otherEscape] : [first.escape];
  let furthest: { file: DataFile; offset: number; problem: string } | undefined;
  for (const escape of escapes) {
    for (const multiLine of given.multiLine === false ? [false] : [false, true]) {
      const settings = { ...first, escape, multiLine, strictQuotes: true };
      // Two stray quotes can pass for one cell with line breaks, but seldom leave a row of the right width.
      const surveys = await run(settings, first.detected || (multiLine && !given.multiLine));
      const at = surveys.findIndex(({ result }) => result.fault);
      if (at < 0) return { settings, surveys };
      const { file, result } = surveys[at];
      const isFurther =
        !furthest ||
        (file === furthest.file ? result.fault!.offset > furthest.offset : file.path > furthest.file.path);
      if (isFurther) furthest = { file, ...result.fault! };
    }
  }
  if (!first.detected) return { settings: first, surveys: await run(first, false) };
  const { file, offset, problem } = furthest!;
  throw readFailure(file, `Line ${await lineAt(file, first.encoding, offset)} ${problem}`);
}

function merge(surveys: Surveys, settings: CsvSettings, trials: readonly Trial[]): Finding[] {
  const usual = recognizersFor(settings);
  return trials.map(({ spelling }, at) => {
    const guess = new TypeGuess(spelling ? recognizersFor(settings, spelling) : usual);
    const findings = surveys.map(({ result }) => result.findings[at]);
    for (const { type } of findings) guess.merge(type);
    return { type: guess.type, spoiler: findings.find(({ spoiler }) => spoiler !== undefined)?.spoiler };
  });
}
