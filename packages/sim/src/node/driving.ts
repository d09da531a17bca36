import { goToTheMiddle, type Vector } from '@motewise/formation';
import type { Downlink } from '@motewise/protocol';
import type { RadioAction } from './transmitter.js';

/** How far a node drives between two of its beacons, and the least that is worth starting for. */
const STEP_M = { most: 2, least: 0.05 };
/** It has come to rest after this many beacons without a move. */
const RESTING_BEACONS = 4;

/**
 * A mobile relay's Go-To-The-Middle. It moves just before it beacons, so that its neighbors always
 * know where it is.
 */
export class Driving {
  /** Where its two neighbors in the chain were last seen, by address. */
  private neighbors = new Map<number, Vector | undefined>();
  private restingBeacons = 0;

  /** `onChange` is called when it starts to move, and when it has come to rest. */
  constructor(private readonly onChange: () => void) {}

  /** Undefined outside a chain. */
  get isMoving(): boolean | undefined {
    return this.neighbors.size === 0 ? undefined : this.restingBeacons < RESTING_BEACONS;
  }

  follow({ previous, next }: Downlink<'chain'>): void {
    this.neighbors = new Map(
      previous === 0 ? [] : [previous, next].map((address) => [address, undefined]),
    );
    this.restingBeacons = 0;
  }

  see(sender: number, offset: Vector | undefined): void {
    if (offset && this.neighbors.has(sender)) this.neighbors.set(sender, offset);
  }

  /** Adds to the sending of a beacon the move to make first. */
  before(action: RadioAction | undefined): RadioAction | undefined {
    if (action?.frame?.kind !== 'beacon') return action;
    const wasMoving = this.isMoving;
    const move = this.drive();
    if (this.isMoving !== wasMoving) this.onChange();
    return move ? { ...action, move } : action;
  }

  /** In the node's own frame. */
  private drive(): Vector | undefined {
    if (this.neighbors.size === 0) return undefined;
    const [previous, next] = this.neighbors.values();
    const move = previous && next && goToTheMiddle(previous, next, STEP_M.most);
    if (!move || Math.hypot(move.x, move.y) < STEP_M.least) {
      this.restingBeacons++;
      return undefined;
    }
    this.restingBeacons = 0;
    for (const [address, seen] of this.neighbors) {
      this.neighbors.set(address, seen && { x: seen.x - move.x, y: seen.y - move.y });
    }
    return move;
  }
}
