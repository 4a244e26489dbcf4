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

${sections.join('\n\n')}
`;
}
