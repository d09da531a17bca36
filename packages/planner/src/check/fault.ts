import { quote } from '@motewise/core';
import type { Cell } from '../plan.js';

export interface Fault {
  /** The rule broken, from 1 to 6; 0 where the plan does not fit together; 7 for a node's capacity; 8 for its power; 9 for a sleeping plan's control cells; 10 for what the plan says of itself. */
  readonly rule: number;
  readonly message: string;
}

export function cellName({ slot, channelOffset, from, to }: Cell): string {
  return `cell ${quote(from)} → ${quote(to)} in slot ${slot}, offset ${channelOffset}`;
}

const MAX_FAULTS_PER_RULE = 100;

export function collect(messages: Iterable<string>, rule: number): Fault[] {
  const faults: Fault[] = [];
  for (const message of messages) {
    if (faults.length === MAX_FAULTS_PER_RULE) {
      return [...faults, { rule, message: 'further faults of this rule are not listed' }];
    }
    faults.push({ rule, message });
  }
  return faults;
}

export const percent = (share: number): string => `${Number((share * 100).toFixed(4))}%`;
