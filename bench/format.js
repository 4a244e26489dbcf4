export function time(ms) {
  if (ms >= 10_000) return `${(ms / 1000).toFixed(1)} s`;
  return ms >= 1000 ? `${(ms / 1000).toFixed(2)} s` : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
}

export const size = (bytes) => `${Math.round(bytes / 2 ** 20).toLocaleString('en')} MiB`;

/** Aligned for a terminal, and ready for docs/performance.md. The first row is the heading. */
export function markdownTable([heading, ...rows]) {
  const widths = heading.map((title, at) =>
    Math.max(3, title.length, ...rows.map((cells) => cells[at].length)),
  );
  const line = (cells) =>
    `| ${cells.map((cell, at) => (at === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[at]))).join(' | ')} |`;
  const rule = widths.map((width, at) => '-'.repeat(width - 1) + (at === 0 ? '-' : ':'));
  return [heading, rule, ...rows].map(line).join('\n');
}
