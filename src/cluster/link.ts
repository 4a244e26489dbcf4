import type { Packet } from './protocol.js';

const MOST_MESSAGES_RESENT = 500;

/**
 * One end of the conversation between a driver and an executor. Redis drops what is published while a subscriber is
 * away, so messages are numbered and kept until the other end has them. Each arrives once and in order.
 */
export class Link<Outgoing, Incoming> {
  /** How many heartbeats have passed since the other end was last heard. */
  silence = 0;
  private readonly unconfirmed: Outgoing[] = [];
  private confirmed = 0;
  private received = 0;
  private serial = 0;
  private lastSerialHeard = 0;

  constructor(
    readonly member: string,
    private readonly publish: (packet: Packet<Outgoing>) => void,
  ) {}

  get isConfirmed(): boolean {
    return this.unconfirmed.length === 0;
  }

  send(message: Outgoing): void {
    this.transmit(this.confirmed + this.unconfirmed.push(message) - 1, [message]);
  }

  /** Is a sign of life, confirms what has come, and repeats what may have been lost. */
  beat(): void {
    this.transmit(this.confirmed, this.unconfirmed.slice(0, MOST_MESSAGES_RESENT));
  }

  /** Gives the packet's messages that are new and next in order. */
  receive({ serial, received, offset, messages }: Packet<Incoming>): readonly Incoming[] {
    if (serial <= this.lastSerialHeard) return [];
    this.lastSerialHeard = serial;
    this.silence = 0;
    this.confirmed += this.unconfirmed.splice(0, received - this.confirmed).length;
    const fresh = offset > this.received ? [] : messages.slice(this.received - offset);
    this.received += fresh.length;
    return fresh;
  }

  private transmit(offset: number, messages: readonly Outgoing[]): void {
    this.publish({ member: this.member, serial: ++this.serial, received: this.received, offset, messages });
  }
}
