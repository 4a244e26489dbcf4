const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

export function table(headings, rows) {
  return [headings, headings.map(() => '---'), ...rows].map(row).join('\n');
}

/** A code span that holds any text. */
export function code(text) {
  const line = text.replaceAll('\n', '\\n').replaceAll('\t', '\\t');
  return line.includes('`') ? `\`\` ${line} \`\`` : `\`${line}\``;
}
