import { InputError, quote, requireNumber } from '@motewise/core';
import type { Holding, Protocol } from './dealing.js';
import { Field, type FieldOptions } from './field.js';
import { requireGroup, requireMembers } from './group.js';
import { readOptions } from './input.js';
import { perform, type Operation, type Outcome } from './operations.js';
import type { Share } from './shamir.js';

/** Messages for rounds that it has not reached. Three from each of the most members would do. */
const MAX_EARLY_MESSAGES = 10_000;

/** It must travel on a private channel that vouches for `from`. */
export interface MemberMessage {
  readonly from: number;
  readonly to: number;
  readonly operation: number;
  readonly round: number;
  readonly values: readonly bigint[];
}

interface Running {
  readonly protocol: Protocol<Outcome>;
  round: number;
  awaited: readonly number[];
}

/**
 * One member of a swarm, without I/O. Give each member an operation, and carry their messages in any
 * order until none is busy. An operation that throws has changed nothing here.
 */
export class Member {
  /** What the last operation revealed to this member. */
  revealed: bigint[] | undefined;
  private readonly field: Field;
  private readonly secrets = new Map<string, readonly Holding[]>();
  private readonly inbox = new Map<string, MemberMessage>();
  private operation = -1;
  private running: Running | undefined;

  constructor(
    readonly number: number,
    options: FieldOptions = {},
  ) {
    options = readOptions(options);
    this.field = new Field(options);
    requireMembers(this.field, [number]);
  }

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  /** Its Shamir share of each element: what a thief would get. */
  sharesOf(name: string): Share[] {
    return this.holdingsOf(name).map(({ row }) => ({
      member: this.number,
      threshold: row.length - 1,
      value: row[0],
    }));
  }

  forget(name: string): void {
    this.secrets.delete(name);
  }

  /** Gives up any operation that is still running. A dealer is also given the `input`. */
  start(operation: Operation, input?: readonly bigint[]): MemberMessage[] {
    const { field, number: self } = this;
    const { id, members, threshold } = operation;
    requireNumber(id, 'operation id', { integer: true, above: this.operation });
    requireGroup(field, operation, operation.kind === 'multiply');
    if (operation.kind === 'admit') requireMembers(field, [...members, ...operation.newcomers]);
    for (const value of input ?? []) field.require(value, 'input');
    for (const [key, message] of this.inbox) if (message.operation < id) this.inbox.delete(key);
    const protocol = perform(
      operation,
      { field, self, members, threshold },
      (name) => this.holdingsOf(name),
      input,
    );
    [this.operation, this.revealed, this.running] = [
      id,
      undefined,
      { protocol, round: 0, awaited: [] },
    ];
    return this.advance();
  }

  receive(message: MemberMessage): MemberMessage[] {
    const { from, to, operation, round, values } = message;
    for (const value of values) this.field.require(value, `message of member ${from}`);
    const isPast =
      operation < this.operation ||
      (operation === this.operation && round < (this.running?.round ?? Infinity));
    if (to !== this.number || isPast) return [];
    if (this.inbox.size >= MAX_EARLY_MESSAGES)
      throw new InputError(`holds ${MAX_EARLY_MESSAGES} early messages, the limit`, {
        item: `member ${to}`,
      });
    this.inbox.set(`${operation} ${round} ${from}`, message);
    return this.advance();
  }

  private advance(): MemberMessage[] {
    const sent: MemberMessage[] = [];
    for (let { running } = this; running; { running } = this) {
      const keys = running.awaited.map((from) => `${this.operation} ${running.round} ${from}`);
      if (!keys.every((key) => this.inbox.has(key))) break;
      const arrived = keys.map((key) => this.inbox.get(key)?.values ?? []);
      for (const key of keys) this.inbox.delete(key);
      this.running = undefined;
      const step = running.protocol.next(arrived);
      if (step.done) {
        for (const [name, holdings] of step.value.stored ?? []) this.secrets.set(name, holdings);
        this.revealed = step.value.revealed;
        break;
      }
      const [{ to: receivers, valuesFor, from }, round] = [step.value, running.round + 1];
      this.running = { protocol: running.protocol, round, awaited: from };
      sent.push(
        ...receivers.map((to) => ({
          from: this.number,
          to,
          operation: this.operation,
          round,
          values: valuesFor(to),
        })),
      );
    }
    return sent;
  }

  private holdingsOf(name: string): readonly Holding[] {
    const holdings = this.secrets.get(name);
    if (holdings) return holdings;
    throw new InputError(`is not held by member ${this.number}`, { item: `secret ${quote(name)}` });
  }
}
