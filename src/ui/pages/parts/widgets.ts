/** The small pieces that all pages are made of. */
import { html } from 'hono/html';
import type { Stage, TaskCounts } from '../../status/model.js';
import { executionUrl, jobUrl, type Content, type Html, type View } from '../view.js';
import { count, counted, shorten } from './format.js';

export function badge(status: Stage['status'] | 'active' | 'removed'): Html {
  return html`<span class="badge ${status}">${status}</span>`;
}

export function link(url: string, text: Content): Html {
  return html`<a href="${url}">${text}</a>`;
}

export function jobLink(view: View, id: number, text: Content = id): Content {
  return view.application.job(id) ? link(jobUrl(view, id), text) : text;
}

export function executionLink(view: View, id: number, text: Content = id): Content {
  return view.application.execution(id) ? link(executionUrl(view, id), text) : text;
}

/** The content security policy forbids style attributes, so lengths that come from data are drawn in SVG. */
export function length(share: number): string {
  return `${(Math.min(1, Math.max(0, share || 0)) * 100).toFixed(2)}%`;
}

export function meter(share: number, kind: string, text: Content): Html {
  return html`<span class="meter ${kind}">
    <svg aria-hidden="true"><rect width="${length(share)}" height="100%" /></svg>
    <span>${text}</span>
  </span>`;
}

export function progress(tasks: TaskCounts, status: Stage['status']): Html {
  const failed = tasks.failed > 0 && html` <span class="bad">(${count(tasks.failed)} failed)</span>`;
  const text = html`${count(tasks.succeeded)}/${count(tasks.total)}${failed}`;
  return meter(tasks.succeeded / tasks.total, status, text);
}

export function heading(title: string, ...beside: Content[]): Html {
  return html`<div class="heading" id="heading">
    <h1>${title}</h1>
    ${beside}
  </div>`;
}

/** Labelled figures. Those without a value are left out. */
export function facts(values: Record<string, Content>): Html {
  const known = Object.entries(values).filter(([, value]) => value !== undefined && value !== false);
  return html`<dl class="facts" id="facts">
    ${known.map(
      ([name, value]) =>
        html`<div>
          <dt>${name}</dt>
          <dd>${value}</dd>
        </div>`,
    )}
  </dl>`;
}

/** The id also lets a live update find the section again when others come and go. */
export function section(id: string, title: string, ...content: Content[]): Html {
  return html`<section id="${id}">
    <h2>${title}</h2>
    ${content}
  </section>`;
}

export function empty(text: Content): Html {
  return html`<p class="empty">${text}</p>`;
}

export function hint(text: Content): Html {
  return html`<p class="hint">${text}</p>`;
}

export function droppedHint(dropped: number, one: string, many: string, setting: string): Content {
  const what = counted(dropped, `earlier ${one} is`, `earlier ${many} are`);
  return dropped > 0 && hint(html`${what} no longer kept. <code>${setting}</code> sets the limit.`);
}

export function code(text: string): Html {
  return html`<pre tabindex="0"><code>${text}</code></pre>`;
}

export function disclosure(id: string, summary: Content, content: Content): Html {
  return html`<details id="${id}">
    <summary>${summary}</summary>
    ${content}
  </details>`;
}

/** An error's first line, which opens to the rest. */
export function errorText(id: string, error: string | undefined): Content {
  if (error === undefined) return undefined;
  const [first, ...rest] = error.split('\n');
  const text = rest.length > 0 ? disclosure(id, first, code(rest.join('\n'))) : first;
  return html`<div class="error">${text}</div>`;
}

/** Why a job, stage or query did not succeed. */
export function outcome({ status, error }: Pick<Stage, 'status' | 'error'>): Content {
  return error && html`<div class="note ${status}" id="outcome">${errorText('error', error)}</div>`;
}

export function subtitle(text: string): Html {
  return html`<p class="subtitle" id="subtitle">${shorten(text, 400)}</p>`;
}

/** How many there are of each status. */
export function statusFacts(items: readonly Pick<Stage, 'status'>[]): Record<string, Content> {
  const of = (status: Stage['status']): Content => {
    const number = items.filter((item) => item.status === status).length;
    return number > 0 && count(number);
  };
  return {
    Running: of('running') || 0,
    Succeeded: of('succeeded') || 0,
    Failed: of('failed'),
    Cancelled: of('cancelled'),
    Skipped: of('skipped'),
  };
}
