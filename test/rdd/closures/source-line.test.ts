import { expect, test } from 'vitest';
import { receive, ship } from '../../../src/rdd/closures/ship.js';
import { originalStack, userLineOf } from '../../../src/rdd/closures/source-line.js';

class Parser {
  static strict: boolean = true;

  constructor(readonly text: string) {}

  parse(): unknown {
    return JSON.parse(this.text);
  }
}

function stackOf(f) {
  try {
    f();
  } catch (error) {
    return error.stack;
  }
}

const parse = () => new Parser('{').parse();
const place = `${import.meta.filename}:11`;

test('the line is the same for the original function and for a copy', async () => {
  const copy = await receive(structuredClone(ship(parse)));
  for (const f of [parse, copy])
    expect(userLineOf(stackOf(f))).toBe(`${place}\nreturn JSON.parse(this.text);`);
});

test("a copy's frames lead to the original source", async () => {
  const stack = originalStack(stackOf(await receive(structuredClone(ship(parse)))));
  expect(stack).toContain(`${import.meta.filename}:23:`);
  expect(stack).not.toContain('?generated');
});

test("frames of Node.js and of packages are not the user's", () => {
  const frames = ['node:fs:1:2', 'f (/app/node_modules/p/index.js:3:4)', 'JSON.parse (<anonymous>)'];
  const stack = ['Error: no', ...frames].join('\n    at ');
  expect(userLineOf(stack)).toBeUndefined();
  expect(userLineOf(`${stack}\n    at async g (file:///my%20app/a.js:5:6)`)).toBe('/my app/a.js:5');
});
