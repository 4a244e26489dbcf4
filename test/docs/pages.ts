import { readdirSync, readFileSync } from 'node:fs';

const BLOCK = /^( *)```(\w*)\n(.*?)^\1```/gms;

function read(path) {
  const markdown = readFileSync(path, 'utf8');
  const blocks = [...markdown.matchAll(BLOCK)].map(([, indent, language, text]) => ({
    language,
    text: text.replace(new RegExp(`^${indent}`, 'gm'), ''),
  }));
  return { path, blocks, prose: markdown.replace(BLOCK, '') };
}

const inDocs = readdirSync('docs').filter((name) => name.endsWith('.md'));

/** Each page of the manual, as its blocks of code and the rest. */
export const pages = ['README.md', 'CONTRIBUTING.md', ...inDocs.map((name) => `docs/${name}`)].map(read);
