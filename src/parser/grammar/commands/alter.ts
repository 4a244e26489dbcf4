import { unsupported } from '../../../common/errors.js';
import type { Alteration, Command, PartitionChange, PartitionSpec } from '../../../plan/statements.js';
import { text } from '../literals.js';
import { objectName, standaloneName } from '../names.js';
import { query } from '../queries.js';
import { accept, at, commaList, parenthesized } from '../steps.js';
import {
  atPartitionSpec,
  columnDefinition,
  columnType,
  defaultText,
  partitionSpec,
  properties,
  propertyKey,
} from './clauses.js';
import { atWords, expectWords, hasWords, refuseWords, unexpected, withText } from './words.js';

export function alterDatabase(): Command {
  const command = { kind: 'AlterDatabase', name: objectName() } as const;
  const action = expectWords(
    'SET DBPROPERTIES',
    'SET PROPERTIES',
    'SET LOCATION',
    'UNSET DBPROPERTIES',
    'UNSET PROPERTIES',
  );
  if (action === 'SET LOCATION') return { ...command, change: { kind: 'setLocation', location: text() } };
  if (action.startsWith('SET'))
    return { ...command, change: { kind: 'setProperties', properties: properties() } };
  return {
    ...command,
    change: { kind: 'unsetProperties', keys: parenthesized(() => commaList(propertyKey)) },
  };
}

export function alterView(): Command {
  const name = objectName();
  refuseWords('ALTER VIEW', 'WITH SCHEMA');
  const change = commonAlteration();
  if (change) return { kind: 'Alter', of: 'view', name, change };
  accept('AS');
  const [plan, queryText] = withText(query);
  return { kind: 'AlterViewQuery', name, plan, text: queryText };
}

export function alterTable(): Command {
  const name = objectName();
  const change = partitionChange();
  if (change) return { kind: 'AlterPartitions', name, change };
  return { kind: 'Alter', of: 'table', name, change: commonAlteration() ?? tableAlteration() };
}

function commonAlteration(): Alteration | undefined {
  if (hasWords('RENAME TO')) return { kind: 'rename', to: objectName() };
  if (hasWords('SET TBLPROPERTIES')) return { kind: 'setProperties', properties: properties() };
  if (!hasWords('UNSET TBLPROPERTIES')) return undefined;
  hasWords('IF EXISTS');
  return { kind: 'unsetProperties', keys: parenthesized(() => commaList(propertyKey)) };
}

function tableAlteration(): Alteration {
  refuseWords('ALTER TABLE', 'DROP', 'RENAME COLUMN', 'REPLACE', 'SET SERDE', 'CLUSTER BY');
  switch (
    expectWords('ADD COLUMNS', 'ADD COLUMN', 'ALTER', 'CHANGE', 'SET SERDEPROPERTIES', 'SET LOCATION')
  ) {
    case 'SET LOCATION':
      return { kind: 'setLocation', location: text() };
    case 'SET SERDEPROPERTIES':
      return { kind: 'setOptions', properties: properties() };
    case 'ALTER':
    case 'CHANGE':
      return columnChange();
    default: {
      const columns = () => commaList(columnDefinition);
      return { kind: 'addColumns', columns: at('(') ? parenthesized(columns) : columns() };
    }
  }
}

function columnChange(): Alteration {
  hasWords('COLUMN');
  const change = { kind: 'changeColumn', column: standaloneName() } as const;
  refuseWords('ALTER COLUMN', 'FIRST', 'AFTER', 'SET NOT NULL', 'DROP NOT NULL');
  if (hasWords('TYPE')) return { ...change, type: columnType() };
  if (hasWords('COMMENT')) return { ...change, comment: text() };
  if (hasWords('SET DEFAULT')) return { ...change, default: defaultText() };
  if (hasWords('DROP DEFAULT')) return { ...change, default: null };
  // Hive's form gives the whole definition again.
  const { name, comment, ...type } = columnDefinition();
  if (name.toLowerCase() !== change.column.toLowerCase()) throw unsupported('renaming a column');
  return { ...change, type, comment };
}

function requiredSpec(): PartitionSpec {
  if (!atPartitionSpec()) throw unexpected(' Expected PARTITION and values in parentheses.');
  return partitionSpec();
}

function partitionChange(): PartitionChange | undefined {
  if (hasWords('RECOVER PARTITIONS')) return { kind: 'repair', adds: true, drops: false };
  if (atPartitionSpec()) {
    const spec = partitionSpec();
    if (expectWords('RENAME TO', 'SET LOCATION') === 'RENAME TO')
      return { kind: 'rename', spec, to: requiredSpec() };
    return { kind: 'relocate', spec, location: text() };
  }
  if (!atWords('PARTITION', 2) && !atWords('IF', 2)) return undefined;
  if (expectWords('ADD', 'DROP') === 'DROP') {
    const ifExists = hasWords('IF EXISTS');
    const specs = commaList(requiredSpec);
    hasWords('PURGE');
    return { kind: 'drop', specs, ifExists };
  }
  const ifNotExists = hasWords('IF NOT EXISTS');
  const partitions = [];
  do partitions.push({ spec: requiredSpec(), location: hasWords('LOCATION') ? text() : undefined });
  while (atPartitionSpec());
  return { kind: 'add', partitions, ifNotExists };
}
