/** Gives a second chance to the columns that Spark's spellings leave as text, or may have misread. */
import { markOfLocale } from '../../functions/csv/local-numbers.js';
import type { Spelling } from './convert.js';
import type { CsvSettings } from './options.js';
import type { Cells } from './rows.js';
import { bearsOut, candidatesFor, NUMBER_CANDIDATES, typeOfCells } from './spellings.js';
import type { Candidate, Convention } from './spellings.js';
import type { Finding, Trial } from './survey.js';

export interface ColumnVerdict extends Finding {
  readonly spelling?: Spelling;
  /** A cell that can be read in two ways, and one of those, if nothing in the file says which is meant. */
  readonly doubt?: { readonly cell: string; readonly candidates: readonly Candidate[] };
}

type Fit = Candidate & Finding;

const THOUSANDS_POINT = /^\s*-?[1-9]\d{0,2}\.\d{3}\s*$/;
const RIVALS: Record<Convention, Convention> = {
  point: 'comma',
  comma: 'point',
  'day first': 'month first',
  'month first': 'day first',
};

export async function respell(
  findings: readonly Finding[],
  sample: readonly Cells[],
  settings: CsvSettings,
  survey: (trials: readonly Trial[]) => Promise<Finding[]>,
): Promise<ColumnVerdict[]> {
  const columns = findings.map((_, column) => sample.map((cells) => cells[column] ?? null));
  const candidates = findings.map(({ spoiler }, column) =>
    // The sample saves a pass over the files for a column that is plainly text.
    (spoiler === undefined ? [] : candidatesFor(spoiler, settings)).filter((one) =>
      bearsOut(one, typeOfCells([spoiler!, ...columns[column]], one.spelling)),
    ),
  );
  const localMark = settings.locale && markOfLocale(settings.locale);
  // In a file of commas and points, 1.234 is what Spark takes it for. Elsewhere it may be a whole number.
  const mayHaveCommas =
    settings.separator === ';' ||
    localMark === ',' ||
    candidates.flat().some(({ convention }) => convention === 'comma');
  const suspects = findings.map(({ type }, column) =>
    type.kind === 'double' && mayHaveCommas && !settings.decimalMark ? suspectIn(columns[column]) : undefined,
  );
  const trials = candidates.flatMap((own, column) =>
    (suspects[column] ? NUMBER_CANDIDATES : own).map((candidate) => ({ column, ...candidate })),
  );
  if (trials.length === 0) return [...findings];

  const results = await survey(trials);
  const fits: Fit[][] = findings.map(() => []);
  trials.forEach((trial, at) => {
    const own = fits[trial.column];
    const isNew = !own.some(({ convention }) => convention === trial.convention);
    if (isNew && bearsOut(trial, results[at].type)) own.push({ ...trial, ...results[at] });
  });
  const kept = new Set(fits.flatMap((own) => (own.length === 1 ? (own[0].convention ?? []) : [])));
  const hasPoint = (cell: string | null): boolean => cell !== null && cell.includes('.');
  if (findings.some(({ type }, at) => type.kind === 'double' && !suspects[at] && columns[at].some(hasPoint)))
    kept.add('point');
  if (localMark)
    kept.add(localMark === ',' ? 'comma' : 'point').delete(localMark === ',' ? 'point' : 'comma');
  const isKept = ({ convention }: Fit): boolean => kept.has(convention!) && !kept.has(RIVALS[convention!]);

  return findings.map((finding, column) => {
    const own = fits[column];
    const chosen = own.length === 1 ? own[0] : (own.find(isKept) ?? byGroupMark(own, finding));
    if (chosen) return { type: chosen.type, spelling: chosen.spelling };
    if (own.length === 0) return finding;
    return { ...finding, doubt: { cell: suspects[column] ?? finding.spoiler!, candidates: own } };
  });
}

/** Spaces between thousands go with a decimal comma, and apostrophes with a point. */
function byGroupMark(fits: readonly Fit[], { spoiler = '' }: Finding): Fit | undefined {
  const implied = /\d\s\d/.test(spoiler) ? 'comma' : /\d['’]\d/.test(spoiler) ? 'point' : undefined;
  return implied && fits.find(({ convention }) => convention === implied);
}

/** A cell such as 1.234, if all points in the column could stand between thousands. */
function suspectIn(cells: Cells): string | undefined {
  const pointed = cells.filter((cell) => cell?.includes('.')) as string[];
  return pointed.every((cell) => THOUSANDS_POINT.test(cell)) ? pointed[0] : undefined;
}
