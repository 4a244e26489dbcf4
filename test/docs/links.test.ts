import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { pages } from './pages.js';

const CODE = /(`+).*?\1/g;
const RELATIVE_LINK = /\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g;

function linksIn(text, page) {
  return [...text.replace(CODE, '').matchAll(RELATIVE_LINK)].map(([, target, anchor]) => ({
    file: target ? posix.join(posix.dirname(page), target) : page,
    anchor,
  }));
}

/** As GitHub makes them of headings. */
function anchorsOf(file) {
  const headings = pages.find(({ path }) => path === file)?.prose.match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

it.each(pages)('resolves the links of $path', ({ path, prose }) => {
  const resolves = ({ file, anchor }) => existsSync(file) && (!anchor || anchorsOf(file).includes(anchor));
  expect(linksIn(prose, path).filter((link) => !resolves(link))).toEqual([]);
});

it("lists every page in the README's table", () => {
  const [readme, ...others] = pages;
  const listed = linksIn(readme.prose.split('## Documentation')[1], readme.path).map(({ file }) => file);
  expect(others.map(({ path }) => path).filter((path) => !listed.includes(path))).toEqual([]);
});
