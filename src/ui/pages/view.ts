import type { html } from 'hono/html';
import type { Application } from '../status/model.js';

/** Markup from the `html` tag, which escapes every string that is put into it. */
export type Html = ReturnType<typeof html>;
export type Content = Html | string | number | false | undefined | readonly Content[];

/** An application, and where its pages are served. */
export interface Site {
  readonly application: Application;
  /** Empty, or an encoded path without a slash at its end. */
  readonly base: string;
  /** The address of the list of applications. */
  readonly home?: string;
  /** Without it there are no buttons to cancel jobs. */
  readonly cancelJob?: (jobId: number) => unknown;
}

/** A site as one request sees it. */
export interface View extends Site {
  readonly query: URLSearchParams;
  /** The time up to which unfinished things have run. */
  readonly now: number;
}

export interface Page {
  readonly title: string;
  readonly body: Content;
}

export interface Span {
  readonly startTime: number;
  readonly endTime?: number;
}

export function elapsed(view: View, { startTime, endTime }: Span): number {
  return Math.max(0, (endTime ?? view.now) - startTime);
}

export const jobUrl = ({ base }: Site, id: number): string => `${base}/jobs/job/?id=${id}`;
export const stageUrl = ({ base }: Site, id: number): string => `${base}/stages/stage/?id=${id}`;
export const executionUrl = ({ base }: Site, id: number): string => `${base}/SQL/execution/?id=${id}`;
