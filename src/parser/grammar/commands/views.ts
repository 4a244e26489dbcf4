import { SparkError } from '../../../common/errors.js';
import type { Command, Name } from '../../../plan/statements.js';
import type { UnresolvedPlan } from '../../../plan/unresolved.js';
import { node, position } from '../actions.js';
import { text } from '../literals.js';
import { pastGroup } from '../lookahead.js';
import { dottedName, objectName, standaloneName } from '../names.js';
import { query } from '../queries.js';
import { after, at, commaList, consume, isAt, parenthesized } from '../steps.js';
import { columnDefinitions } from '../types.js';
import { anyOrder, properties, sourceOptions } from './clauses.js';
import { hasWords, refuseWords, withText } from './words.js';

export interface ViewModifiers {
  readonly replace: boolean;
  readonly temporary: boolean;
  readonly global: boolean;
}

function source(): UnresolvedPlan {
  const start = position();
  const schema = at('(') ? parenthesized(columnDefinitions) : undefined;
  consume('USING');
  const format = dottedName();
  const { path, options = {} } = after(['OPTIONS'], sourceOptions) ?? {};
  const paths = path === undefined ? [] : [path];
  return node(start, () => ({ kind: 'Read', source: { format, paths, options, ...(schema && { schema }) } }));
}

function temporaryName(parts: Name, ifNotExists: boolean): string {
  if (ifNotExists) {
    const reason = 'A temporary view cannot have IF NOT EXISTS. Use CREATE OR REPLACE.';
    throw new SparkError('_LEGACY_ERROR_TEMP_0053', reason);
  }
  if (parts.length === 1) return parts[0];
  throw new SparkError(
    'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS',
    'A temporary view belongs to no database. Use a name without dots, or put it in backquotes.',
  );
}

export function createView({ replace, temporary, global }: ViewModifiers): Command {
  const ifNotExists = hasWords('IF NOT EXISTS');
  const name = objectName();
  if (replace && ifNotExists) {
    throw new SparkError(
      '_LEGACY_ERROR_TEMP_0052',
      'OR REPLACE and IF NOT EXISTS contradict each other. Remove one.',
    );
  }
  const temporaryView = temporary
    ? ({ kind: 'CreateTempView', name: temporaryName(name, ifNotExists), global, replace } as const)
    : undefined;
  if (temporaryView && isAt(at('(') ? pastGroup(1) : 1, 'USING')) return { ...temporaryView, plan: source() };

  const column = () => ({ name: standaloneName(), comment: after(['COMMENT'], text) });
  const columns = at('(') ? parenthesized(() => commaList(column)) : undefined;
  const clauses = anyOrder({ COMMENT: text, TBLPROPERTIES: properties });
  refuseWords('views with', 'WITH SCHEMA', 'PARTITIONED ON', 'DEFAULT COLLATION');
  consume('AS');
  const [plan, queryText] = withText(query);
  if (temporaryView) {
    if (clauses.TBLPROPERTIES) {
      throw new SparkError('_LEGACY_ERROR_TEMP_0035', 'A temporary view has no TBLPROPERTIES. Remove them.');
    }
    return { ...temporaryView, plan, ...(columns && { columnNames: columns.map((each) => each.name) }) };
  }
  return {
    kind: 'CreateView',
    name,
    columns,
    ifExists: replace ? 'replace' : ifNotExists ? 'keep' : 'fail',
    text: queryText,
    comment: clauses.COMMENT,
    properties: clauses.TBLPROPERTIES ?? {},
  };
}

export function dropView(): Command {
  const ifExists = hasWords('IF EXISTS');
  return { kind: 'DropView', name: objectName(), ifExists };
}
