import { randomInt } from 'node:crypto';
import type { Downlink, Uplink } from '@motewise/protocol';
import { isOnline, type KnownNode } from '../site/roster.js';

/** A request is sent about this many times within the gateway's patience. */
const TRIES = 6;

type WithoutEnvelope<Message> = Message extends unknown
  ? Omit<Message, 'address' | 'request'>
  : never;
export type Request = WithoutEnvelope<Downlink>;
export type Receipt = Uplink<'receipt'>;
export type Send = (nodeId: string, message: Downlink) => void;

interface Open {
  readonly message: Downlink;
  readonly settle: (receipt?: Receipt) => void;
}

/** Repeats each request to a node until its receipt comes. */
export class Requests {
  private readonly waiting = new Map<KnownNode, Map<number, Open>>();
  /** Starts anywhere, so that a receipt meant for an earlier gateway process matches nothing. */
  private lastId = randomInt(2 ** 31);
  /** Only the gateway that leads asks anything. */
  private closed = true;

  constructor(
    private readonly send: Send,
    private readonly patienceMs: number,
  ) {}

  /**
   * Undefined if the node does not answer in time, or the gateway closes. A meshed node has as long
   * as it stays online: its sink counts in slots, and says goodbye for one that does not answer.
   */
  ask(node: KnownNode, request: Request): Promise<Receipt | undefined> {
    if (this.closed) return Promise.resolve(undefined);
    this.lastId = (this.lastId % 0xffff_ffff) + 1;
    const message = { ...request, address: node.address, request: this.lastId };
    const ofNode = this.waiting.get(node) ?? new Map<number, Open>();
    this.waiting.set(node, ofNode);
    return new Promise((resolve) => {
      this.send(node.id, message);
      let tries = 1;
      const timer = setInterval(() => {
        if (node.meshed && isOnline(node)) tries = 0;
        if (tries++ < TRIES) this.send(node.id, message);
        else settle();
      }, this.patienceMs / TRIES);
      const settle = (receipt?: Receipt): void => {
        clearInterval(timer);
        ofNode.delete(message.request);
        resolve(receipt);
      };
      ofNode.set(message.request, { message, settle });
    });
  }

  isWaitingFor(node: KnownNode): boolean {
    return (this.waiting.get(node)?.size ?? 0) > 0;
  }

  answer(node: KnownNode, receipt: Receipt): void {
    this.waiting.get(node)?.get(receipt.request)?.settle(receipt);
  }

  /** For a node that has just come back. */
  repeatNow(node: KnownNode): void {
    for (const { message } of this.waiting.get(node)?.values() ?? []) this.send(node.id, message);
  }

  /** For a meshed node that its sink has waited for in vain. */
  giveUp(node: KnownNode): void {
    for (const { settle } of this.waiting.get(node)?.values() ?? []) settle();
  }

  open(): void {
    this.closed = false;
  }

  close(): void {
    this.closed = true;
    for (const ofNode of this.waiting.values()) for (const { settle } of ofNode.values()) settle();
  }
}
