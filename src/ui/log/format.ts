/** An event log is JSON lines: a header, and then one StatusEvent a line. The whole may be gzipped. */
import type { ApplicationStart } from '../status/events.js';

export const FORMAT = 'firesteel-event-log';
/** It grows when a type of event is added or a field changes its meaning. Readers ignore fields they do not know. */
export const VERSION = 1;
/** Ends the name of a log until its application has ended. */
export const IN_PROGRESS = '.inprogress';

export interface Header extends ApplicationStart {
  readonly format: typeof FORMAT;
  readonly version: number;
}
