import { quote } from '@motewise/core';
import type { Cell } from '../plan.js';

export interface Fault {
  /** The rule broken, from 1 to 6; 0 where the plan does not fit together; 7 for a node's capacity; 8 for its power. */
  readonly rule: number;
  readonly message: string;
}

export function cellName({ slot, channelOffset, from, to }: Cell): string {
  return `cell ${quote(from)} → ${quote(to)} in slot ${slot}, offset ${channelOffset}`;
}
