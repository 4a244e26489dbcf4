import { SparkError } from './errors.js';

/** The one error of a remote session for what takes a JavaScript function, or the engine in this process. */
export function needsLocalEngine(feature: string): SparkError {
  return new SparkError(
    'UNSUPPORTED_CONNECT_FEATURE',
    `${feature} needs Firesteel's own engine: a Spark Connect server cannot run JavaScript. Use SQL and the built-in functions, or run on several hosts with master('redis://host'), as docs/cluster.md describes.`,
  );
}
