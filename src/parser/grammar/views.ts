import { SparkError, unsupported } from '../../common/errors.js';
import type { Statement } from '../../plan/statements.js';
import type { SourceDescription, UnresolvedPlan } from '../../plan/unresolved.js';
import { action, node, position, refuse } from './actions.js';
import { text } from './literals.js';
import { pastGroup } from './lookahead.js';
import { firstRepeated, identifier, objectName, standaloneName } from './names.js';
import { query } from './queries.js';
import {
  accept,
  after,
  at,
  choice,
  commaList,
  consume,
  consumeOneOf,
  either,
  isAt,
  optional,
  parenthesized,
  rule,
  separated,
} from './steps.js';
import { columnDefinitions } from './types.js';

interface ViewBody {
  readonly plan: UnresolvedPlan;
  readonly columnNames?: readonly string[];
}

const dottedName = (): string => separated('.', identifier).join('.');

const optionKey = choice('optionKey', 'the name of an option', [dottedName, text]);

const optionValue = choice('optionValue', 'a string, a number, TRUE or FALSE', [
  text,
  () => consume('Number').image,
  () => consumeOneOf(['TRUE', 'FALSE']).toLowerCase(),
]);

const option = rule('option', (): [string, string] => {
  const key = optionKey();
  accept('=');
  return [key, optionValue()];
});

function sourceOptions(entries: readonly [string, string][]): Pick<SourceDescription, 'paths' | 'options'> {
  const repeated = firstRepeated(entries.map(([key]) => key.toLowerCase()));
  if (repeated !== undefined) {
    throw new SparkError('DUPLICATE_KEY', `The option \`${repeated}\` is given twice. Remove one.`);
  }
  const isPath = ([key]: [string, string]): boolean => key.toLowerCase() === 'path';
  return {
    paths: entries.filter(isPath).map(([, path]) => path),
    options: Object.fromEntries(entries.filter((entry) => !isPath(entry))),
  };
}

function sourceBody(): ViewBody {
  const start = position();
  const schema = optional(
    () => at('('),
    () => parenthesized(columnDefinitions),
  );
  consume('USING');
  const format = dottedName();
  const entries = after(['OPTIONS'], () => parenthesized(() => commaList(option)));
  return {
    plan: node(start, () => ({
      kind: 'Read',
      source: { format, ...sourceOptions(entries ?? []), ...(schema && { schema }) },
    })),
  };
}

function viewColumn(): string {
  const name = standaloneName();
  after(['COMMENT'], text);
  return name;
}

function queryBody(): ViewBody {
  const columnNames = optional(
    () => at('('),
    () => parenthesized(() => commaList(viewColumn)),
  );
  after(['COMMENT'], text);
  refuse(
    { TBLPROPERTIES: 'properties of views', WITH: 'schema binding of views' },
    () => !isAt(3, 'AS', '('),
  );
  consume('AS');
  return { plan: query(), ...(columnNames && { columnNames }) };
}

export const createView = rule('createView', (): Statement => {
  const start = position();
  consume('CREATE');
  const replace = accept('OR', 'REPLACE');
  consumeOneOf(['TEMPORARY', 'TEMP']);
  consume('VIEW');
  const ifNotExists = accept('IF', 'NOT', 'EXISTS');
  const nameStart = position();
  const parts = objectName();
  const name = action(nameStart, () => {
    if (ifNotExists) {
      throw new SparkError(
        replace ? '_LEGACY_ERROR_TEMP_0052' : '_LEGACY_ERROR_TEMP_0053',
        'A temporary view cannot have IF NOT EXISTS. Use CREATE OR REPLACE.',
      );
    }
    if (parts.length === 1) return parts[0];
    throw new SparkError(
      'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS',
      'A temporary view belongs to no database. Use a name without dots, or put it in backquotes.',
    );
  });
  const body = either(() => isAt(at('(') ? pastGroup(1) : 1, 'USING'), sourceBody, queryBody);
  return node(start, () => ({ kind: 'CreateTempView', name, replace, ...body }));
});

export const dropView = rule('dropView', (): Statement => {
  const start = position();
  consume('DROP');
  consume('VIEW');
  const ifExists = accept('IF', 'EXISTS');
  const parts = objectName();
  return node(start, () => {
    if (parts.length > 1) throw unsupported('views in a database', 'Name a temporary view.');
    return { kind: 'DropView', name: parts[0], ifExists };
  });
});
