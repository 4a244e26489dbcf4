import { unsupported } from '../../../common/errors.js';
import type { Command, Name } from '../../../plan/statements.js';
import { text } from '../literals.js';
import { dottedName, objectName } from '../names.js';
import { query } from '../queries.js';
import { at, consume, isAt, kindAt } from '../steps.js';
import { partitionSpec } from './clauses.js';
import { DATABASE } from './databases.js';
import { acceptWords, atEnd, atWords, expectWords, hasWords, refuseWords, wordAt } from './words.js';

function pattern(): string | undefined {
  if (!hasWords('LIKE') && atEnd()) return undefined;
  return at('Name') ? dottedName() : text();
}

function container(): Name | undefined {
  return hasWords('FROM', 'IN') ? objectName() : undefined;
}

export function show(): Command {
  refuseWords('SHOW', 'PROCEDURES');
  if (hasWords('CATALOGS')) return { kind: 'ShowCatalogs', pattern: pattern() };
  if (hasWords(...DATABASE.map((word) => `CURRENT ${word}`))) return { kind: 'ShowCurrentDatabase' };
  if (hasWords('CREATE TABLE')) {
    const name = objectName();
    refuseWords('SHOW CREATE TABLE', 'AS SERDE');
    return { kind: 'ShowCreateTable', name };
  }
  if (hasWords('TABLE EXTENDED')) {
    const database = container();
    expectWords('LIKE');
    return { kind: 'ShowTableExtended', database, pattern: text(), partition: partitionSpec() };
  }
  if (hasWords('DATABASES', 'SCHEMAS', 'NAMESPACES')) return { kind: 'ShowDatabases', pattern: pattern() };
  const scope = acceptWords('USER', 'SYSTEM', 'ALL') ?? 'ALL';
  switch (
    expectWords('TABLES', 'VIEWS', 'FUNCTIONS', 'COLUMNS', 'PARTITIONS', 'TBLPROPERTIES', 'DATABASES')
  ) {
    case 'TABLES':
      return { kind: 'ShowTables', database: container(), pattern: pattern() };
    case 'VIEWS':
      return { kind: 'ShowViews', database: container(), pattern: pattern() };
    case 'COLUMNS': {
      expectWords('FROM', 'IN');
      const name = objectName();
      return { kind: 'ShowColumns', name: [...(container() ?? []), ...name] };
    }
    case 'PARTITIONS':
      return { kind: 'ShowPartitions', name: objectName(), partition: partitionSpec() };
    case 'TBLPROPERTIES':
      return { kind: 'ShowProperties', name: objectName() };
    default:
      return { kind: 'ShowFunctions', scope, pattern: pattern() };
  }
}

export function functionName(): string {
  if (at('String')) return text();
  return at('Name') || atEnd() ? dottedName() : consume(kindAt()).image;
}

/** A word that nothing follows is the name of the table. */
function hasModifier(...words: string[]): boolean {
  return !atEnd(2) && !isAt(2, '.') && hasWords(...words);
}

export function describe(): Command {
  if (hasModifier('FUNCTION')) {
    const extended = hasModifier('EXTENDED');
    return { kind: 'DescribeFunction', name: functionName(), extended };
  }
  if (isAt(2, 'Name')) refuseWords('DESCRIBE', 'PROCEDURE');
  if (hasModifier(...DATABASE)) {
    const extended = hasModifier('EXTENDED');
    return { kind: 'DescribeDatabase', name: objectName(), extended };
  }
  const atQuery = at('(') || (['SELECT', 'WITH', 'VALUES', 'FROM'].includes(wordAt()) && !atEnd(2));
  if (atQuery || hasModifier('QUERY')) return { kind: 'DescribeQuery', plan: query() };
  hasModifier('TABLE');
  const extended = hasModifier('EXTENDED', 'FORMATTED');
  const name = objectName();
  const partition = partitionSpec();
  if (atWords('AS JSON')) throw unsupported('DESCRIBE AS JSON');
  if (partition.length > 0 && at('Name'))
    throw unsupported('DESCRIBE of a column in one partition', 'Leave out PARTITION.');
  if (at('Name')) return { kind: 'DescribeColumn', name, column: objectName(), extended };
  return { kind: 'DescribeTable', name, extended, ...(partition.length > 0 && { partition }) };
}
