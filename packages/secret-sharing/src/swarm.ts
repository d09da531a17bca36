import { InputError, quote } from '@motewise/core';
import { Field, type FieldOptions } from './field.js';
import { numbered, requireGroup, requireMembers } from './group.js';
import { readOptions } from './input.js';
import { Member, type MemberMessage } from './member.js';
import type { Instruction, Product } from './operations.js';

export interface SwarmOptions extends FieldOptions {
  /** How many, numbered from 1; or their numbers. */
  readonly members: number | readonly number[];
  /** This many members together learn nothing. */
  readonly threshold: number;
  /** Sees every message, and may change it. */
  readonly intercept?: (message: MemberMessage) => MemberMessage;
}

/** Members and their messages in one process. It is the way to try a computation, and to read how each step goes. */
export class Swarm {
  private group = new Map<number, Member>();
  private currentThreshold: number;
  /** The length of each secret. */
  private lengths = new Map<string, number>();
  private lastId = 0;
  private readonly field: Field;
  private readonly options: SwarmOptions;

  constructor(options: SwarmOptions) {
    this.options = options = readOptions(options);
    const [members, { threshold }] = [numbered(options.members), options];
    this.field = new Field(options);
    requireGroup(this.field, { members, threshold });
    this.currentThreshold = threshold;
    for (const number of members) this.group.set(number, new Member(number, options));
  }

  get members(): Member[] {
    return [...this.group.values()];
  }

  get threshold(): number {
    return this.currentThreshold;
  }

  /** The first member deals the values, and keeps no more of them than the others do. */
  input(name: string, values: readonly bigint[]): void {
    this.run({ kind: 'input', name, dealer: this.members[0].number }, { input: values });
    this.lengths.set(name, values.length);
  }

  /** Element by element, as is `multiply`. */
  add(into: string, one: string, other: string): void {
    const length = this.commonLength(one, other);
    this.run({ kind: 'add', into, names: [one, other] });
    this.lengths.set(into, length);
  }

  multiply(into: string, one: string, other: string): void {
    this.sumProducts([
      {
        into,
        sums: Array.from({ length: this.commonLength(one, other) }, (_, at): Product[] => [
          [one, at, other, at],
        ]),
      },
    ]);
  }

  /** Any number of sums of products, at the cost of one multiplication for each sum. */
  sumProducts(results: Extract<Instruction, { kind: 'multiply' }>['results']): void {
    this.run({ kind: 'multiply', results });
    for (const { into, sums } of results) this.lengths.set(into, sums.length);
  }

  reveal(name: string): bigint[] {
    const [first] = this.members;
    this.run({ kind: 'reveal', name, to: first.number });
    return first.revealed ?? [];
  }

  /** Shares from before are of no use with shares from after. */
  refresh(): void {
    this.setThreshold(this.threshold);
  }

  setThreshold(threshold: number): void {
    this.run(
      { kind: threshold < this.threshold ? 'reshare' : 'refresh', names: [...this.lengths.keys()] },
      { threshold },
    );
    this.currentThreshold = threshold;
  }

  join(members: readonly number[]): void {
    requireMembers(this.field, [...this.group.keys(), ...members]);
    const newcomers = members.map((number) => new Member(number, this.options));
    this.admit(newcomers);
    for (const member of newcomers) this.group.set(member.number, member);
  }

  /** The others refresh, so that the shares of those who left are void. */
  leave(members: readonly number[]): void {
    const staying = this.without(members);
    this.run({ kind: 'refresh', names: [...this.lengths.keys()] }, { among: staying });
    for (const number of members) this.group.delete(number);
  }

  /** These members become a swarm of their own. Both keep every secret, with unrelated shares. */
  split(members: readonly number[]): Swarm {
    const other = new Swarm({ ...this.options, members, threshold: this.threshold });
    const leaving = this.members.filter(({ number }) => members.includes(number));
    this.leave(members);
    [other.group, other.lengths, other.lastId] = [
      new Map(leaving.map((member) => [member.number, member])),
      new Map(this.lengths),
      this.lastId,
    ];
    other.refresh();
    return other;
  }

  clone(members: readonly number[]): Swarm {
    requireGroup(this.field, { members, threshold: this.threshold });
    this.join(members);
    return this.split(members);
  }

  /** Takes in the members and the secrets of another swarm, at the higher of the thresholds. The other is left empty. */
  merge(other: Swarm): void {
    requireMembers(this.field, [...this.group.keys(), ...other.group.keys()]);
    const shared = [...other.lengths.keys()].find((name) => this.lengths.has(name));
    if (shared !== undefined)
      throw new InputError('is in both swarms: forget it in one', {
        item: `secret ${quote(shared)}`,
      });
    if (other.field.prime !== this.field.prime)
      throw new InputError('must be the same in both swarms', { item: 'prime' });
    const [low, high] = this.threshold < other.threshold ? [this, other] : [other, this];
    // The side with the lower threshold learns the other's secrets first, which stay under the higher one.
    low.lastId = high.lastId = Math.max(low.lastId, high.lastId);
    high.admit(low.members);
    low.lastId = high.lastId;
    low.admit(high.members);
    [this.currentThreshold, this.lastId] = [high.threshold, low.lastId];
    [this.group, this.lengths] = [
      new Map([...this.group, ...other.group]),
      new Map([...this.lengths, ...other.lengths]),
    ];
    [other.group, other.lengths] = [new Map<number, Member>(), new Map<string, number>()];
    this.refresh();
  }

  forget(name: string): void {
    this.lengths.delete(name);
    for (const member of this.members) member.forget(name);
  }

  private admit(newcomers: readonly Member[]): void {
    for (const name of this.lengths.keys())
      this.run(
        { kind: 'admit', name, newcomers: newcomers.map(({ number }) => number) },
        { guests: newcomers },
      );
  }

  private without(members: readonly number[]): Member[] {
    const stranger = members.find((number) => !this.group.has(number));
    if (stranger !== undefined)
      throw new InputError('is not in the swarm', { item: `member ${stranger}` });
    return this.members.filter(({ number }) => !members.includes(number));
  }

  private commonLength(one: string, other: string): number {
    const [length, otherLength] = [one, other].map((name) => this.members[0].sharesOf(name).length);
    if (length === otherLength) return length;
    throw new InputError(
      `${quote(one)} has ${length} elements and ${quote(other)} has ${otherLength}`,
      { item: 'secrets' },
    );
  }

  private run(
    instruction: Instruction,
    more: {
      input?: readonly bigint[];
      threshold?: number;
      among?: Member[];
      guests?: readonly Member[];
    } = {},
  ): void {
    const { input, threshold = this.threshold, among = this.members, guests = [] } = more;
    const operation = {
      ...instruction,
      id: ++this.lastId,
      threshold,
      members: among.map(({ number }) => number),
    };
    requireGroup(this.field, operation);
    const parties = new Map([...among, ...guests].map((member) => [member.number, member]));
    const flying = [...parties.values()].flatMap((member, at) =>
      member.start(operation, at === 0 ? input : undefined),
    );
    for (const sent of flying) {
      const message = this.options.intercept?.(sent) ?? sent;
      flying.push(...(parties.get(message.to)?.receive(message) ?? []));
    }
  }
}
