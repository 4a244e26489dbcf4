/**
 * What the keys do to a text of several lines. It knows no terminal. Node.js 20's readline cannot move between
 * lines, and the packages that can need React or a browser.
 */
import { graphemes, LONGEST_GRAPHEME } from '../characters.js';
import { layOut, offsetAt, positionOf } from './layout.js';

export interface Draft {
  readonly text: string;
  readonly cursor: number;
  /** The history and then the new text, each with the changes made to it at this prompt. */
  readonly entries: readonly string[];
  /** Which of them `text` is. */
  readonly entry: number;
  /** What was last cut. */
  readonly cut: string;
  /** The column that a run of Up and Down keeps to, across shorter lines. */
  readonly goalColumn?: number;
}

type Motion = (draft: Draft) => number;
type Edit = (draft: Draft, columns: number) => Draft;

const WORD_CHARACTER = /[\p{L}\p{N}\p{M}_]/u;

export function newDraft(history: readonly string[], text = ''): Draft {
  return { text, cursor: text.length, entries: [...history, text], entry: history.length, cut: '' };
}

/** Line ends become LF. Other control characters but the tab are dropped, as the terminal would obey them. */
export function editable(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n\t]/gu, '');
}

export function replace(draft: Draft, start: number, end: number, given: string): Draft {
  const inserted = editable(given);
  const text = draft.text.slice(0, start) + inserted + draft.text.slice(end);
  return { ...draft, text, cursor: start + inserted.length, goalColumn: undefined };
}

export function insert(draft: Draft, text: string): Draft {
  return replace(draft, draft.cursor, draft.cursor, text);
}

const left: Motion = ({ text, cursor }) =>
  cursor - (graphemes(text.slice(Math.max(0, cursor - LONGEST_GRAPHEME), cursor)).at(-1)?.length ?? 0);
const right: Motion = ({ text, cursor }) =>
  cursor + (graphemes(text.slice(cursor, cursor + LONGEST_GRAPHEME)).at(0)?.length ?? 0);
export const lineStart: Motion = ({ text, cursor }) => text.slice(0, cursor).lastIndexOf('\n') + 1;
const lineEnd: Motion = ({ text, cursor }) => `${text}\n`.indexOf('\n', cursor);

/** Goes past what is not of a word, and then past a word. */
function byWord(step: Motion, ofWord = WORD_CHARACTER): Motion {
  return (draft) => {
    let { cursor } = draft;
    for (let isInWord = false; ;) {
      const next = step({ ...draft, cursor });
      const isOfWord = ofWord.test(draft.text.slice(Math.min(cursor, next), Math.max(cursor, next)));
      if (next === cursor || (isInWord && !isOfWord)) return cursor;
      [cursor, isInWord] = [next, isOfWord];
    }
  };
}

function move(motion: Motion): Edit {
  return (draft) => ({ ...draft, cursor: motion(draft), goalColumn: undefined });
}

function erase(motion: Motion, { keeps = false } = {}): Edit {
  return (draft) => {
    const [start, end] = [draft.cursor, motion(draft)].sort((a, b) => a - b);
    const cut = keeps && end > start ? draft.text.slice(start, end) : draft.cut;
    return { ...replace(draft, start, end, ''), cut };
  };
}

const cut = (motion: Motion): Edit => erase(motion, { keeps: true });

function show(draft: Draft, entry: number): Draft {
  if (entry < 0 || entry >= draft.entries.length) return draft;
  const entries = draft.entries.map((text, at) => (at === draft.entry ? draft.text : text));
  return { cut: draft.cut, entries, entry, text: entries[entry], cursor: entries[entry].length };
}

/** Past the first or last row lies the history. */
function vertically(step: 1 | -1): Edit {
  return (draft, columns) => {
    const rows = layOut(draft.text, columns);
    const { row, column } = positionOf(rows, draft.cursor);
    const goalColumn = draft.goalColumn ?? column;
    const cursor = offsetAt(rows, { row: row + step, column: goalColumn });
    return cursor === undefined ? show(draft, draft.entry + step) : { ...draft, cursor, goalColumn };
  };
}

/** Recalls the next older entry that holds what was typed at this prompt. */
function search(draft: Draft): Draft {
  const newest = draft.entries.length - 1;
  const wanted = (draft.entry === newest ? draft.text : draft.entries[newest]).toLowerCase();
  const older = draft.entries.slice(0, draft.entry);
  return show(draft, older.map((text) => text.toLowerCase().includes(wanted)).lastIndexOf(true));
}

const BINDINGS: readonly (readonly [keys: string, edit: Edit])[] = [
  ['left ctrl-b', move(left)],
  ['right ctrl-f', move(right)],
  ['ctrl-left alt-left alt-b', move(byWord(left))],
  ['ctrl-right alt-right alt-f', move(byWord(right))],
  ['home ctrl-a', move(lineStart)],
  ['end ctrl-e', move(lineEnd)],
  ['ctrl-home', move(() => 0)],
  ['ctrl-end', move(({ text }) => text.length)],
  ['up', vertically(-1)],
  ['down', vertically(1)],
  ['ctrl-p pageup', (draft) => show(draft, draft.entry - 1)],
  ['ctrl-n pagedown', (draft) => show(draft, draft.entry + 1)],
  ['ctrl-r', search],
  ['backspace', erase(left)],
  ['delete ctrl-d', erase(right)],
  ['ctrl-w', cut(byWord(left, /\S/))],
  ['alt-backspace', cut(byWord(left))],
  ['alt-d ctrl-delete', cut(byWord(right))],
  ['ctrl-u', cut(lineStart)],
  ['ctrl-k', cut((draft) => Math.max(lineEnd(draft), right(draft)))],
  ['ctrl-y', (draft) => insert(draft, draft.cut)],
  ['alt-enter', (draft) => insert(draft, '\n')],
];

const edits = new Map(BINDINGS.flatMap(([keys, edit]) => keys.split(' ').map((key) => [key, edit] as const)));

/** A key without a meaning changes nothing. */
export function press(draft: Draft, key: string, columns: number): Draft {
  return edits.get(key)?.(draft, columns) ?? draft;
}
