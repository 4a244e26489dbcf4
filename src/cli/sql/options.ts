import type { LaunchOptions } from '../launch.js';
import type { Format } from './formats/names.js';

export interface SqlOptions extends LaunchOptions {
  readonly execute?: string;
  readonly file?: string;
  readonly init?: readonly string[];
  readonly database?: string;
  readonly format?: Format;
  readonly output?: string;
  readonly silent?: boolean;
  readonly verbose?: boolean;
}
