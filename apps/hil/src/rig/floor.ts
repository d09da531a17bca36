import { createRandom, InputError, requireNumber } from '@motewise/core';
import { createNetwork, type Network, type NetworkNode, type Ranges } from '@motewise/radio';
import type { Signal } from '@motewise/sim';

export interface Position {
  readonly x: number;
  readonly y: number;
}

function turned({ x, y }: Position, angle: number): Position {
  return {
    x: x * Math.cos(angle) - y * Math.sin(angle),
    y: x * Math.sin(angle) + y * Math.cos(angle),
  };
}

/** Where the boards stand, if the medium is a range. They have no compass: each faces its own way. */
export class Floor {
  private readonly headings: number[];

  constructor(
    public network: Network,
    private readonly ranges: Ranges | undefined,
    seed: number,
  ) {
    const random = createRandom(seed, 1);
    this.headings = network.nodes.map(() => 2 * Math.PI * random.float());
  }

  positionOf(node: number): Position {
    const { x, y } = this.network.nodes[node];
    if (this.ranges && x !== undefined && y !== undefined) return { x, y };
    throw new InputError('has no positions, since its medium is not a range', { item: 'rig' });
  }

  /** What a radio with ranging and a direction finder would add to a reception. */
  locate(receiver: number, sender: number): Signal {
    if (!this.ranges) return {};
    const [from, to] = [this.positionOf(receiver), this.positionOf(sender)];
    const [low, high] = [receiver, sender].map((node) => this.network.nodes[node].z ?? 0);
    const offset = turned({ x: to.x - from.x, y: to.y - from.y }, -this.headings[receiver]);
    return { offset, distanceM: Math.hypot(offset.x, offset.y, high - low) };
  }

  place(node: number, { x, y }: Position): void {
    this.positionOf(node);
    const moved: NetworkNode = {
      ...this.network.nodes[node],
      x: requireNumber(x, 'x'),
      y: requireNumber(y, 'y'),
    };
    this.network = createNetwork({ nodes: this.network.nodes.with(node, moved), ...this.ranges });
  }

  /** `move` is in the node's own frame. */
  drive(node: number, move: Position): void {
    const [from, way] = [this.positionOf(node), turned(move, this.headings[node])];
    this.place(node, { x: from.x + way.x, y: from.y + way.y });
  }
}
