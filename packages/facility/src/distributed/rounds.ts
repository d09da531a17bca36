import type { Random } from '@motewise/core';
import type { FacilityNode } from './facility-node.js';

export interface Station {
  readonly machine: FacilityNode;
  readonly listeners: Station[];
}

export interface Traffic {
  /** A round ends once every node that had something to do has acted. */
  readonly rounds: number;
  /** Each reaches all of its sender's neighbors. */
  readonly messages: number;
}

/** Steps the stations that are `awake`, and those that their messages wake, until all are settled. */
export function runRounds(
  awake: Set<Station>,
  activity: number,
  random: Random,
): Traffic & { readonly changed: Set<Station> } {
  const changed = new Set<Station>();
  const isOpen = ({ machine }: Station): boolean => machine.status.state === 'facility';
  let yetToAct = new Set<Station>();
  let [rounds, messages] = [0, 0];
  while (awake.size > 0) {
    if (yetToAct.size === 0) [yetToAct, rounds] = [new Set(awake), rounds + 1];
    const acting = [...awake].filter(() => random.float() < activity);
    // All act before any hears: a message is not seen at the instant it is sent.
    const sent = acting.map((station) => {
      const wasOpen = isOpen(station);
      const message = station.machine.step();
      if (isOpen(station) !== wasOpen) changed.add(station);
      if (!message && station.machine.isSettled) awake.delete(station);
      yetToAct.delete(station);
      return message;
    });
    sent.forEach((message, turn) => {
      if (!message) return;
      messages++;
      for (const listener of acting[turn].listeners) {
        listener.machine.receive(message);
        awake.add(listener);
      }
    });
  }
  return { rounds, messages, changed };
}
