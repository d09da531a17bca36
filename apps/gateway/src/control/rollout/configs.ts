import { packCell, type Config } from '@motewise/protocol';
import type { StoredPlan } from '../../store/plan-record.js';
import type { Seen } from '../site-view.js';
import { layoutOf } from '../slotframe.js';

/** A plan's configs, and for each node that it leaves unchanged the version that last changed it. */
interface Parts {
  readonly configs: ReadonlyMap<string, Config>;
  readonly lastChange: ReadonlyMap<string, number>;
}

const partsByPlan = new WeakMap<object, Parts>();

/** Each node's part of a plan, by id. */
function nodeConfigs(stored: StoredPlan, addressOf: (id: string) => number): Map<string, Config> {
  const { plan, version } = stored;
  const { beaconFrames } = layoutOf(stored);
  const configs = new Map<string, Config>();
  for (const { id, parent, beaconSlot, clusterHead, txPowerDbm } of plan.nodes) {
    configs.set(id, {
      version,
      parent: parent === null ? 0 : addressOf(parent),
      transmitCells: [],
      receiveCells: [],
      beaconPosition: beaconSlot,
      beaconFrames,
      relayFor: [],
      clusterHead: addressOf(clusterHead),
      txPowerDbm,
    });
  }
  for (const { id, relays } of plan.nodes) {
    for (const relay of relays) configs.get(relay)?.relayFor.push(addressOf(id));
  }
  for (const { slot, channelOffset, from, to } of plan.cells) {
    configs.get(from)?.transmitCells.push(packCell(slot, channelOffset));
    configs.get(to)?.receiveCells.push(packCell(slot, channelOffset));
  }
  return configs;
}

/** Takes a node's cells and beacon slot away, which leaves it the shared slots. */
export function unscheduledConfig(version: number, address: number): Config {
  const cells = { transmitCells: [], receiveCells: [], relayFor: [] };
  const beacon = { beaconPosition: 0, beaconFrames: 1 };
  return { version, parent: 0, ...cells, ...beacon, clusterHead: address, txPowerDbm: 0 };
}

export function partsOf({ roster }: Seen<'roster'>, stored: StoredPlan): Parts {
  // The record is made anew at each change of state, and these stay.
  const key = stored.basis ?? stored.plan;
  const parts = partsByPlan.get(key) ?? {
    configs: nodeConfigs(stored, (id) => roster.byId(id)?.address ?? 0),
    lastChange: new Map(stored.basis?.unchanged),
  };
  partsByPlan.set(key, parts);
  return parts;
}
