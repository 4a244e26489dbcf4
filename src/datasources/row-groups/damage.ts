/** For bytes that break the format. `readFailure` adds the file's name and the error class. */
export function damaged(fault: string): Error {
  return new Error(`The file is damaged: ${fault}. Write or copy it again.`);
}
