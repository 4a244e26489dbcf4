import type { ClusterOptions } from '../../rdd/executors/remote-executor.js';
import { Link } from '../link.js';
import type { Order, Packet, Report } from '../protocol.js';

/** An executor, for as long as it serves this application. One that was given up comes back as a new member. */
export interface Member {
  readonly link: Link<Order, Report>;
  executorId: string;
  slots: number;
}

/** The executors of an application, as its driver knows them. */
export class Members {
  readonly present = new Set<Member>();
  /** Those that are gone stay here, so that their late or repeated messages are known for what they are. */
  private readonly byName = new Map<string, Member>();
  private readonly joinCounts = new Map<string, number>();

  constructor(
    private readonly options: Pick<ClusterOptions, 'bus' | 'onLost'>,
    private readonly publish: (packet: Packet<Order>) => void,
  ) {}

  get slots(): number {
    let slots = 0;
    for (const member of this.present) slots += member.slots;
    return slots;
  }

  named(name: string): Member {
    const member = this.byName.get(name) ?? {
      link: new Link(name, this.publish),
      executorId: name,
      slots: 0,
    };
    this.byName.set(name, member);
    return member;
  }

  /** Listeners take an id that has been removed to be gone for good, so one that comes back gets a number. */
  admit(member: Member, name: string, slots: number): void {
    const joins = (this.joinCounts.get(name) ?? 0) + 1;
    const executorId = joins === 1 ? name : `${name}-${joins}`;
    this.joinCounts.set(name, joins);
    this.present.add(Object.assign(member, { executorId, slots }));
    member.link.send({ kind: 'welcome' });
    this.options.bus.post('onExecutorAdded', { executorId, totalCores: slots });
  }

  dismiss(member: Member, fate: string): void {
    if (!this.present.delete(member)) return;
    const { executorId, link } = member;
    link.send({ kind: 'dismiss' });
    this.options.onLost(executorId);
    this.options.bus.post('onExecutorRemoved', { executorId, reason: `The executor ${fate}` });
  }

  tellAll(order: Order): void {
    for (const { link } of this.present) link.send(order);
  }
}
