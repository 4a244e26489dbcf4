/** Warnings go where Node.js puts its own, so `--no-warnings` and `process.on('warning')` apply. */
export function warn(message: string): void {
  process.emitWarning(message, 'FiresteelWarning');
}
