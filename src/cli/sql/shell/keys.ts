import { emitKeypressEvents, type Key } from 'node:readline';
import { PassThrough } from 'node:stream';

/** Text to insert, or a key such as `enter`, `up` or `ctrl-a`. */
export type Input = { readonly text: string } | { readonly key: string };

export const isKey = (input: Input, key: string): boolean => 'key' in input && input.key === key;

/** Turns what a terminal sends into keys and text. */
export class KeyDecoder {
  private readonly bytes = new PassThrough();
  private decoded: Input[] = [];
  /** Set between the marks that a terminal puts around what is pasted. */
  private pasted?: string;
  private wasReturn = false;

  constructor() {
    emitKeypressEvents(this.bytes);
    this.bytes.on('keypress', (text: string | undefined, key: Key) => this.take(text, key));
  }

  decode(chunk: Buffer): Input[] {
    this.bytes.emit('data', chunk);
    const inputs = this.decoded;
    this.decoded = [];
    // Not every terminal marks a paste. Nobody types a tab and more text, or a line and a tab, in one instant.
    const lastText = inputs.map((input) => 'text' in input).lastIndexOf(true);
    const isLines = lastText >= 0 && inputs.some((input) => isKey(input, 'enter'));
    const isPasted = (at: number): boolean => at < lastText || (isLines && at === inputs.length - 1);
    return inputs.map((input, at) => (isKey(input, 'tab') && isPasted(at) ? { text: '\t' } : input));
  }

  private take(text: string | undefined, { name, sequence = '', ctrl, meta }: Key): void {
    const endsCrLf = this.wasReturn && sequence === '\n';
    this.wasReturn = sequence === '\r';
    if (endsCrLf) return;
    if (sequence === '\x1b[200~') this.pasted = '';
    else if (sequence === '\x1b[201~') this.endPaste();
    else if (this.pasted !== undefined) this.pasted += sequence;
    else if (text !== undefined && !/\p{Cc}/u.test(text)) this.decoded.push({ text });
    else {
      const modifier = ctrl ? 'ctrl-' : meta ? 'alt-' : '';
      this.decoded.push({ key: modifier + (name === 'return' ? 'enter' : name) });
    }
  }

  /** A line end that closes a paste counts as Enter. */
  private endPaste(): void {
    const pasted = this.pasted ?? '';
    this.pasted = undefined;
    const text = pasted.replace(/[\r\n]$/, '');
    this.decoded.push({ text }, ...(text === pasted ? [] : [{ key: 'enter' }]));
  }
}
