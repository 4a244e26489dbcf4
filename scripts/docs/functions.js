import { families } from '../../src/functions/builtin/index.js';
import { code } from './markdown.js';

function entry({ name, aliases, usages, summary, examples }) {
  const also = aliases.length > 0 ? ` Also ${aliases.map(code).join(', ')}.` : '';
  const shown = Object.entries(examples).map(
    ([example, result]) => `- ${code(example)} gives ${result.trim() === '' ? 'blank text' : code(result)}`,
  );
  const takes = usages.map((usage) => code(`(${usage})`)).join(' or ');
  return `### ${code(name)}\n\n${summary}${also} Takes ${takes}.\n\n${shown.join('\n')}`;
}

export function functionsPage() {
  const sections = Object.entries(families).map(([title, family]) => {
    const declarations = Object.values(family).filter(({ isInternal }) => !isInternal);
    const entries = declarations.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(entry);
    return `## ${title}\n\n${entries.join('\n\n')}`;
  });
  return `# Functions

Unless an entry says otherwise, a NULL argument makes the result NULL. An argument in brackets may be left out. Each
example follows \`SELECT\`, and is run by the tests.

## In DataFrames

\`functions\` has each of these under PySpark's name and with its arguments. Operators and casts are methods of Column,
\`if\` is \`when\`, and \`map\` is \`create_map\`.

| Argument | In JavaScript |
| --- | --- |
| A column | A Column or its name. Where PySpark reads a string as a constant, as the pattern of \`split\`, so does Firesteel, and the editor says so |
| A constant where a column is expected | \`F.lit(value)\`. Many parameters also take a plain number |
| A lambda | A function of Columns that returns a Column. It is called once, to build the expression |
| A schema | A StructType or another DataType, or DDL |
| Options | An object of strings, numbers and booleans |

\`\`\`ts
await spark
  .sql(\`SELECT 'a,b' AS tags, '{n: 2}' AS json\`)
  .select(
    F.transform(F.split('tags', ','), (tag, index) => F.concat(F.upper(tag), index)).as('numbered'),
    F.from_json('json', 'n INT', { allowUnquotedFieldNames: true }).as('parsed'),
  )
  .show();
\`\`\`

${sections.join('\n\n')}
`;
}
