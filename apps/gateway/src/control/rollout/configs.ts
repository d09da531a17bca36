import { isSleepingPlan, type SleepingPlan } from '@motewise/planner';
import { packBundles, packCell, type Config } from '@motewise/protocol';
import type { StoredPlan } from '../../store/plan-record.js';
import type { Seen } from '../site-view.js';
import { layoutOf } from '../slotframe.js';

/** A plan's configs, and for each node that it leaves unchanged the version that last changed it. */
interface Parts {
  readonly configs: ReadonlyMap<string, Config>;
  readonly lastChange: ReadonlyMap<string, number>;
}

const partsByPlan = new WeakMap<object, Parts>();

/** A node numbers tracks from 1 to this. */
const LAST_TRACK = 65_535;

function addSleep(configs: Map<string, Config>, plan: SleepingPlan): void {
  const onAir = (track: number): number => ((track - 1) % LAST_TRACK) + 1;
  const bundles = new Map(plan.nodes.map(({ id }) => [id, [] as number[]]));
  for (const bundle of plan.cells) {
    bundles.get(bundle.from)?.push(...packBundles([{ ...bundle, track: onAir(bundle.track) }]));
    bundles.get(bundle.to)?.push(...packBundles([{ ...bundle, track: 0 }]));
  }
  const cellsOf = (wanted: string): Map<string | null, { slot: number; periodSlots: number }> =>
    new Map(
      plan.controlCells.filter(({ kind }) => kind === wanted).map((cell) => [cell.from, cell]),
    );
  const [down, beacons] = [cellsOf('down'), cellsOf('beacon')];
  for (const { id, parent, periodSlots, sampleSlot, track, endDevice } of plan.nodes) {
    const config = configs.get(id) as Config;
    config.beaconFrames = (beacons.get(id)?.periodSlots ?? plan.frameSlots) / plan.frameSlots;
    config.sleep = {
      ...{ periodSlots, sampleSlot, track: onAir(track), endDevice },
      parentSlot: down.get(parent)?.slot ?? 0,
      hasChildren: down.has(id),
      bundles: bundles.get(id) ?? [],
    };
  }
}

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
  if (isSleepingPlan(plan)) {
    addSleep(configs, plan);
    return configs;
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
