import { settings } from '../../src/common/settings.js';
import { table } from './markdown.js';

export function configurationPage() {
  const rows = Object.values(settings)
    .toSorted((a, b) => a.key.localeCompare(b.key, 'en'))
    .map(({ key, fallback, summary, fixed }) => [
      `\`${key}\``,
      fallback && `\`${fallback}\``,
      fixed ? `${summary} Fixed at the start.` : summary,
    ]);
  return `# Configuration

Give a setting to the builder's \`config()\`, to \`spark.conf.set()\` or to the command's \`--conf\`. Sizes take the
suffixes \`k\`, \`m\`, \`g\` and \`t\`. Keys under \`spark.firesteel\` have no counterpart in Spark.

${table(['Key', 'Default', 'Meaning'], rows)}
`;
}
