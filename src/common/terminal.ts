/** Whether the terminal would print escape sequences as text, as the consoles of some editors do. */
export const isDumbTerminal = (): boolean => process.env.TERM === 'dumb';

/** Asks the terminal to put marks around pasted text, or to stop that. */
export function markPastes(display: NodeJS.WriteStream, isWanted: boolean): void {
  if (display.isTTY && !isDumbTerminal()) display.write(isWanted ? '\x1b[?2004h' : '\x1b[?2004l');
}
