import { createHmac, timingSafeEqual } from 'node:crypto';
import type { Signed } from './protocol.js';

const SIGNATURE_LENGTH = 64;

/** Signs and checks the messages of one application. They are worth nothing in another. */
export class Signer {
  readonly #key: Buffer;

  constructor(secret: string, application: string) {
    this.#key = createHmac('sha256', secret).update(`firesteel application ${application}`).digest();
  }

  sign(message: Signed): string {
    const text = JSON.stringify(message);
    return this.#signatureOf(text) + text;
  }

  /** Gives nothing, and parses nothing, unless the signature is right. */
  open(signed: unknown): Signed | undefined {
    if (typeof signed !== 'string') return undefined;
    const text = signed.slice(SIGNATURE_LENGTH);
    const given = Buffer.from(signed.slice(0, SIGNATURE_LENGTH));
    const right = Buffer.from(this.#signatureOf(text));
    return given.length === right.length && timingSafeEqual(given, right)
      ? (JSON.parse(text) as Signed)
      : undefined;
  }

  #signatureOf(text: string): string {
    return createHmac('sha256', this.#key).update(text).digest('hex');
  }
}
