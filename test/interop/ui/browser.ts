import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../../scripts/chromium.js';

const PATIENCE = 60_000;

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE });

/** A browser for one test file. It gives a function that opens a page for one test. */
export function testBrowser() {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  /** The test fails if the page asks another origin for anything, or reports an error that `allowed` does not match. */
  return async (url, { allowed = /^$/, origins = [], ...options } = {}) => {
    const page = await browser.newPage(options);
    const problems = [];
    page.setDefaultTimeout(PATIENCE);
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type()) && !allowed.test(message.text()))
        problems.push(message.text());
    });
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('request', (request) => {
      if (![new URL(url).origin, ...origins].includes(new URL(request.url()).origin))
        problems.push(request.url());
    });
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

/** Clicks the first link of that name, and waits for the page that it leads to. */
export async function follow(page, name, within = 'body') {
  const loaded = page.waitForEvent('load');
  await page.locator(within).getByRole('link', { name }).first().click();
  await loaded;
}

/** Text as a reader sees it, with single spaces. */
export async function texts(page, selector) {
  return (await page.locator(selector).allTextContents()).map((text) => text.replace(/\s+/g, ' ').trim());
}

/** The rows of a table, as objects with the columns' titles for keys. */
export function rowsOf(page, id) {
  return page.locator(`#${id}-table table`).evaluate((table) => {
    const [titles, ...rows] = [...table.rows].map((row) =>
      [...row.cells].map((cell) => cell.innerText.replace(/\s+/g, ' ').trim()),
    );
    return rows.map((row) => Object.fromEntries(row.map((cell, index) => [titles[index], cell])));
  });
}
