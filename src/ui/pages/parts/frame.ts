/** The document around every page. */
import { html } from 'hono/html';
import type { Content, Html, Page } from '../view.js';

export interface Frame {
  /** Where the product's name leads. */
  readonly home: string;
  readonly subject?: string;
  readonly tabs?: Content;
  readonly state?: Content;
  /** Names what the page follows. A page without it is not kept up to date. */
  readonly follows?: string;
  /** Changes whenever the page may have. */
  readonly version?: string;
}

export function frame(page: Page, { home, subject, tabs, state, follows, version }: Frame): Html {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${[page.title, subject, 'Firesteel'].filter(Boolean).join(' · ')}</title>
        <link rel="icon" href="/static/icon.svg" />
        <link rel="stylesheet" href="/static/ui.css" />
        <link rel="stylesheet" href="/static/tables.css" />
        <link rel="stylesheet" href="/static/drawings.css" />
        <script type="module" src="/static/live.js"></script>
      </head>
      <body>
        <a class="skip" href="#content">Skip to the content</a>
        <p id="message" role="status"></p>
        <div id="page" data-follows="${follows}" data-version="${version}">
          <header>
            <a class="brand" href="${home}"><img src="/static/icon.svg" alt="" />Firesteel</a>
            ${tabs && html`<nav aria-label="Pages">${tabs}</nav>`}
            <span class="subject"><span title="${subject}">${subject}</span>${state}</span>
          </header>
          <main id="content">${page.body}</main>
        </div>
      </body>
    </html>`;
}
