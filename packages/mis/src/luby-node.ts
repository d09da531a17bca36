import type { Random } from '@motewise/core';

export type LubyState = 'unmarked' | 'marked' | 'in' | 'out';

/** What a node tells all of its neighbors when its state changes. */
export interface LubyMessage {
  readonly from: string;
  readonly state: LubyState;
  /** The sender's number of neighbors that are not `out`. */
  readonly degree: number;
}

/**
 * One node of Luby's algorithm, as restated by Abshoff and others (2011). Nodes may step in any
 * order, or at once, provided that a message arrives before any step later than its own.
 */
export class LubyNode {
  private current: LubyState = 'unmarked';
  /** The last message of each neighbor that is not `out`. */
  private readonly rivals = new Map<string, LubyMessage | undefined>();
  /** Rivals judge a mark by the degree sent with it, so the node must too, or both could win. */
  private announcedDegree = 0;

  constructor(
    readonly id: string,
    neighbors: Iterable<string>,
    private readonly random: Random,
  ) {
    for (const neighbor of neighbors) if (neighbor !== id) this.rivals.set(neighbor, undefined);
  }

  /** `in` and `out` are final. */
  get state(): LubyState {
    return this.current;
  }

  /** Messages from nodes that are not neighbors are ignored. */
  receive(message: LubyMessage): void {
    if (message.state === 'out') this.rivals.delete(message.from);
    else if (this.rivals.has(message.from)) this.rivals.set(message.from, message);
  }

  /** Acts once on what has arrived. Returns the message for all neighbors, if there is news. */
  step(): LubyMessage | undefined {
    if (this.current === 'in' || this.current === 'out') return undefined;
    const state = this.nextState();
    if (state === 'unmarked' && this.current === 'unmarked') return undefined;
    this.current = state;
    this.announcedDegree = this.rivals.size;
    return { from: this.id, state, degree: this.announcedDegree };
  }

  private nextState(): LubyState {
    let outranked = false;
    for (const rival of this.rivals.values()) {
      if (rival?.state === 'in') return 'out';
      if (rival?.state === 'marked') outranked ||= this.yieldsTo(rival);
    }
    if (this.rivals.size === 0 || (this.current === 'marked' && !outranked)) return 'in';
    return this.random.float() < 1 / (2 * this.rivals.size) ? 'marked' : 'unmarked';
  }

  private yieldsTo({ from, degree }: LubyMessage): boolean {
    return degree === this.announcedDegree ? from > this.id : degree > this.announcedDegree;
  }
}
