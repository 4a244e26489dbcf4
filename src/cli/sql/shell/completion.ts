/** What Tab offers at a place in the text. */
import { quoted } from '../../../catalog/names.js';
import { scan, type Lexeme } from '../../../parser/lexer.js';
import { KEYWORDS } from '../../../parser/tokens.js';
import { FORMATS } from '../formats/names.js';
import { COMMANDS } from './commands.js';
import { columnQueries, isName, startsClause, tablePlaces } from './relations.js';

/** What the session knows. Each gives nothing where it cannot tell. */
export interface Names {
  databases(): Promise<string[]>;
  /** With the views. */
  tables(database?: string): Promise<string[]>;
  functions(): Promise<string[]>;
  columns(query: string): Promise<string[]>;
}

export interface Completion {
  readonly start: number;
  readonly end: number;
  /** What to put between `start` and `end`, if the candidates agree on more than stands there. */
  readonly replacement?: string;
  readonly candidates: readonly string[];
}

interface Candidate {
  readonly name: string;
  /** As it is written in a statement. */
  readonly text: string;
}

/** The grammar of commands matches these by their text, so they are not among its keywords. */
// prettier-ignore
const COMMAND_WORDS = [
  'ADD', 'ALTER', 'ANALYZE', 'BIGINT', 'BINARY', 'BOOLEAN', 'CACHE', 'CASCADE', 'CLEAR', 'COLUMN', 'COLUMNS', 'COMPUTE',
  'DATABASE', 'DATABASES', 'DATE', 'DECIMAL', 'DESCRIBE', 'DIRECTORY', 'DOUBLE', 'EXTERNAL', 'FLOAT', 'FUNCTION',
  'FUNCTIONS', 'INSERT', 'INT', 'INTO', 'LOCATION', 'OVERWRITE', 'PARTITIONED', 'PARTITIONS', 'REFRESH', 'RENAME',
  'REPAIR', 'RESET', 'SCHEMA', 'SHOW', 'SMALLINT', 'STATISTICS', 'STRING', 'TABLES', 'TINYINT', 'TRUNCATE', 'UNCACHE',
  'USE', 'VIEWS',
];
const ALL_KEYWORDS = [...KEYWORDS, ...COMMAND_WORDS].sort();
// prettier-ignore
const FIRST_WORDS = [
  'ALTER', 'ANALYZE', 'CACHE', 'CLEAR', 'COMMENT', 'CREATE', 'DESCRIBE', 'DROP', 'EXPLAIN', 'FROM', 'INSERT', 'REFRESH',
  'REPAIR', 'RESET', 'SELECT', 'SET', 'SHOW', 'TABLE', 'TRUNCATE', 'UNCACHE', 'USE', 'VALUES', 'WITH',
];
/** Without backquotes these would be read as something else than a name. */
const MEANINGFUL =
  /^(?:null|true|false|not|case|when|then|else|end|distinct|all|as|and|or|in|is|interval|values)$/i;

const isPlain = (name: string): boolean => /^[a-z_]\w*$/i.test(name);

function asName(name: string): Candidate {
  return { name, text: isPlain(name) && !MEANINGFUL.test(name) && !startsClause(name) ? name : quoted(name) };
}

function unquoted(text: string): string {
  return text.startsWith('`') ? text.slice(1).replace(/`(`?)/g, '$1') : text;
}

/** The statement around the word that is being completed. */
interface Place {
  /** The tokens before the word and its qualifier. */
  readonly lead: readonly Lexeme[];
  /** Such as `t.` in `t.na`. */
  readonly qualifier: string;
  /** With a stand-in for the word. */
  readonly statement: string;
}

function placeOf(text: string, start: number, end: number): Place {
  const whole = `${text.slice(0, start)}_${text.slice(end)}`;
  const tokens = scan(whole);
  const semicolons = tokens.filter(({ image }) => image === ';');
  const from = semicolons.filter((token) => token.start < start).at(-1)?.end ?? 0;
  const to = semicolons.find((token) => token.start > start)?.start;
  const lead = tokens.filter((token) => token.start >= from && token.end <= start);
  let qualifier = '';
  while (lead.at(-1)?.image === '.' && isName(lead.at(-2)))
    qualifier = `${lead.splice(-2)[0].image}.${qualifier}`;
  return { lead, qualifier, statement: whole.slice(from, to) };
}

async function columnsAt({ statement, qualifier }: Place, names: Names): Promise<string[]> {
  const found: string[] = [];
  for (const [query, simpler] of columnQueries(statement, `${qualifier}*`)) {
    const columns = await names.columns(query);
    found.push(...(columns.length === 0 && simpler ? await names.columns(simpler) : columns));
  }
  return found;
}

/** The words that may follow the start of one of the shell's own commands. */
function commandWords(lead: readonly Lexeme[]): readonly string[] {
  if (lead.length === 1) return COMMANDS;
  return lead.length === 2 && lead[1].image.toLowerCase() === 'format' ? FORMATS : [];
}

async function candidatesAt(place: Place, typed: string, names: Names): Promise<Candidate[]> {
  const { lead, qualifier } = place;
  if (lead.at(0)?.image === '.') return commandWords(lead).map((name) => ({ name, text: name }));
  const isLowerCase = /[a-z]/.test(typed);
  const asKeyword = (name: string): Candidate => ({ name, text: isLowerCase ? name.toLowerCase() : name });
  const isTable = tablePlaces(lead).includes(lead.length);
  if (qualifier !== '')
    return (await (isTable ? names.tables(qualifier.slice(0, -1)) : columnsAt(place, names))).map(asName);
  if (lead.length === 0) return FIRST_WORDS.map(asKeyword);
  if (/^(?:use|database|schema)$/i.test(lead[lead.length - 1].image))
    return (await names.databases()).map(asName);
  const matching = (candidates: Candidate[]): Candidate[] => candidates.filter(startsAs(typed));
  if (isTable) {
    const databases = (await names.databases())
      .map(asName)
      .map(({ name, text }) => ({ name, text: `${text}.` }));
    const tables = matching([...(await names.tables()).map(asName), ...databases]);
    if (tables.length > 0 || typed === '') return tables;
  }
  const columns = (await columnsAt(place, names)).map(asName);
  if (typed.startsWith('`') || (typed === '' && columns.length > 0)) return columns;
  const functions = (await names.functions()).filter(isPlain).map((name) => ({ name, text: `${name}(` }));
  return [...columns, ...(await names.tables()).map(asName), ...ALL_KEYWORDS.map(asKeyword), ...functions];
}

function startsAs(typed: string): (candidate: Candidate) => boolean {
  const prefix = unquoted(typed).toLowerCase();
  return ({ name }) => name.toLowerCase().startsWith(prefix);
}

/** What all the names start with, in an open backquote if it needs one. */
function commonStart(candidates: readonly Candidate[], typed: string): string | undefined {
  const characters = [...candidates[0].name];
  const isCommon = (length: number): boolean => {
    const start = characters.slice(0, length).join('').toLowerCase();
    return candidates.every(({ name }) => name.toLowerCase().startsWith(start));
  };
  while (!isCommon(characters.length)) characters.pop();
  const common = characters.join('');
  if (common.length <= unquoted(typed).length) return undefined;
  if (typed.startsWith('`') || !isPlain(common)) return quoted(common).slice(0, -1);
  return candidates[0].text.replace(/^`/, '').slice(0, common.length);
}

export async function complete(text: string, cursor: number, names: Names): Promise<Completion> {
  // With a letter added, the last token is the word at the cursor, unless that is in a string or a comment.
  const word = scan(`${text.slice(0, cursor)}_`).at(-1);
  const isQuoted = word?.shape === 'UnclosedQuote' && word.image.startsWith('`');
  if (!word || word.end <= cursor || !(isQuoted || word.shape === 'Word'))
    return { start: cursor, end: cursor, candidates: [] };
  const [start, end] = [word.start, cursor + Number(isQuoted && text[cursor] === '`')];
  const typed = text.slice(start, cursor);
  const all = (await candidatesAt(placeOf(text, start, end), typed, names)).filter(startsAs(typed));
  // Of a column, a keyword and a function with one name, the first stands for all.
  const candidates = all.filter(
    ({ name }, at) => all.findIndex((other) => other.name.toLowerCase() === name.toLowerCase()) === at,
  );
  const replacement = candidates.length > 1 ? commonStart(candidates, typed) : candidates.at(0)?.text;
  return { start, end, replacement, candidates: candidates.map((candidate) => candidate.text) };
}
