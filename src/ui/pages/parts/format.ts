import stringWidth from 'string-width';

export { byteSize as size } from '../../../common/byte-size.js';

const WHOLE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

export function count(value: number): string {
  return WHOLE.format(value);
}

export function counted(value: number, one: string, many = `${one}s`): string {
  return `${count(value)} ${value === 1 ? one : many}`;
}

export function duration(milliseconds: number): string {
  if (milliseconds < 10) return `${Number(milliseconds.toFixed(1))} ms`;
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  const minutes = Math.floor(seconds / 60);
  return minutes < 60
    ? `${minutes} min ${seconds % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function percent(share: number): string {
  return share > 0 && share < 0.005 ? '<1%' : `${Math.round(share * 100)}%`;
}

/** In the time zone of the process that serves the page. */
export function dateTime(time: number): string {
  const local = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
  return local.toJSON()?.slice(0, 19).replace('T', ' ') ?? '';
}

/** Breaks text into at most `limit` lines of `columns`, at spaces where it can, and marks a cut with an ellipsis. */
export function wrap(text: string, columns: number, limit: number): string[] {
  const lines: string[] = [];
  let line = '';
  let width = 0;
  for (const character of text.replace(/\s+/g, ' ').trim()) {
    line += character;
    width += character < '\x7f' ? 1 : stringWidth(character);
    if (width <= columns) continue;
    if (lines.length + 1 === limit) return [...lines, `${[...line].slice(0, -2).join('')}…`];
    const space = line.lastIndexOf(' ');
    const end = space > line.length / 2 ? space : line.length - character.length;
    lines.push(line.slice(0, end));
    line = line.slice(end).trimStart();
    width = stringWidth(line);
  }
  return [...lines, line];
}

export function shorten(text: string, columns: number): string {
  return wrap(text, columns, 1)[0];
}
