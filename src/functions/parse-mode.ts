/** What JSON and CSV, as files and in functions, do with a record that does not fit the schema. */
import { anyText, oneOf } from '../common/config.js';

const MODES = ['PERMISSIVE', 'DROPMALFORMED', 'FAILFAST'] as const;

export type ParseMode = (typeof MODES)[number];

export const modeOptions = { mode: oneOf(...MODES), columnNameOfCorruptRecord: anyText };
