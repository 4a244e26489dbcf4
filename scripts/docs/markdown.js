const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

export function table(headings, rows) {
  return [headings, headings.map(() => '---'), ...rows].map(row).join('\n');
}
