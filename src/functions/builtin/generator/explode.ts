import type { Expression } from '../../../plan/expression.js';
import { VOID } from '../../../types/data-type.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { rewrite } from '../../define.js';
import { exactly, family } from '../../parameters.js';
import { mapEntries } from '../collection/maps.js';
import { rowsOf } from './rows.js';

const collection = exactly(
  family('an array or a map', ({ kind }) => kind === 'array' || kind === 'map', VOID),
);
const structs = exactly(
  family('an array of structs', (type) => type.kind === 'array' && type.element.kind === 'struct', VOID),
);

type About = Pick<FunctionDeclaration, 'name' | 'summary' | 'examples'>;

function exploding(about: About, form: { numbered?: boolean; outer?: boolean }): FunctionDeclaration {
  const expand = ([source]: readonly Expression[], site: CallSite): Expression =>
    source.dataType.kind === 'map'
      ? rowsOf(mapEntries.resolve([source], site), { ...form, spread: true })
      : rowsOf(source, form);
  return rewrite({ ...about, args: [collection], parameterNames: ['collection'], expand });
}

function inlining(about: About, outer: boolean): FunctionDeclaration {
  const expand = ([source]: readonly Expression[]): Expression => rowsOf(source, { spread: true, outer });
  return rewrite({ ...about, args: [structs], parameterNames: ['input'], expand });
}

export const explode = exploding(
  {
    name: 'explode',
    summary: 'A row for each element of an array (`col`) or entry of a map (`key`, `value`).',
    examples: { '(SELECT sum(col) FROM explode(array(4, 5)))': '9' },
  },
  {},
);

export const explodeOuter = exploding(
  {
    name: 'explode_outer',
    summary: 'Like `explode`, but a null or empty collection gives one row of nulls.',
    examples: { '(SELECT count(*) FROM explode_outer(array()))': '1' },
  },
  { outer: true },
);

export const posexplode = exploding(
  {
    name: 'posexplode',
    summary: 'Like `explode`, with a first column `pos` that counts from 0.',
    examples: { "(SELECT pos FROM posexplode(array('x', 'y')) WHERE col = 'y')": '1' },
  },
  { numbered: true },
);

export const posexplodeOuter = exploding(
  {
    name: 'posexplode_outer',
    summary: 'Like `posexplode`, but a null or empty collection gives one row of nulls.',
    examples: { '(SELECT pos FROM posexplode_outer(array()))': 'NULL' },
  },
  { numbered: true, outer: true },
);

export const inline = inlining(
  {
    name: 'inline',
    summary: 'A row for each struct of an array, with a column for each field.',
    examples: { '(SELECT sum(col1 * col2) FROM inline(array(struct(2, 3), struct(4, 5))))': '26' },
  },
  false,
);

export const inlineOuter = inlining(
  {
    name: 'inline_outer',
    summary: 'Like `inline`, but a null or empty array gives one row of nulls.',
    examples: { '(SELECT count(*) FROM inline_outer(CAST(NULL AS ARRAY<STRUCT<a: INT>>)))': '1' },
  },
  true,
);
