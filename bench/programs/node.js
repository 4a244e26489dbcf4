// What one would write without Firesteel: a single thread and no library.
import { createReadStream } from 'node:fs';
import { numberPrintedBy } from './process.js';

/** It splits whole blocks, which is quicker than node:readline, and looks each word up only once. */
export async function wordCount({ text }) {
  const counters = new Map();
  const countWords = (line) => {
    for (const word of line.split(' ')) {
      const counter = counters.get(word);
      if (counter) counter.count++;
      else counters.set(word, { count: 1 });
    }
  };
  let unfinished = '';
  for await (const block of createReadStream(text, 'utf8')) {
    const lines = (unfinished + block).split('\n');
    unfinished = lines.pop();
    lines.forEach(countWords);
  }
  if (unfinished !== '') countWords(unfinished);
  return Array.from(counters, ([word, { count }]) => [word, count]);
}

export const selectOneInProcess = () => numberPrintedBy('select-one-node.js');
