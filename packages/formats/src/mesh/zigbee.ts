import { quote } from '@motewise/core';
import type { NetworkNode } from '@motewise/radio';
import type { JsonItem } from '../json/json-item.js';
import type { Fragment } from '../network/fragment.js';
import { LQI, pdrFromLqi } from '../network/quality.js';
import type { Source } from '../source.js';
import { roleNamed } from '../table/words.js';
import { MeshBuilder } from './mesh-builder.js';

export interface ZigbeeDevice {
  readonly node: Omit<NetworkNode, 'role'>;
  /** Coordinator, Router, EndDevice or GreenPower. */
  readonly type: string | undefined;
  /** Whether it gave its neighbor table. */
  readonly hasAnswered: boolean;
  readonly item: JsonItem;
}

/** An entry in the neighbor table of `to`, which says how well it hears `from`. */
export interface ZigbeeNeighbor {
  readonly from: string;
  readonly to: string;
  readonly quality: JsonItem;
}

const EMPTY_SLOT = /^(?:0x(?:0+|f+)|(?:00:){7}00|(?:ff:){7}ff)$/i;

/** What a scan of a Zigbee network's neighbor tables shows, whichever program ran it. */
export function zigbeeFragment(
  source: Source,
  devices: readonly ZigbeeDevice[],
  neighbors: readonly ZigbeeNeighbor[],
): Fragment {
  const mesh = new MeshBuilder(source);
  const answered = new Set<string>();
  for (const { node, type = '', hasAnswered, item } of devices) {
    const role = /^green.?power$/i.test(type) ? 'leaf' : roleNamed(type);
    mesh.addNode({ ...node, role }, item);
    if (role !== 'leaf' && hasAnswered) answered.add(node.id);
  }
  for (const { from, to, quality } of neighbors) {
    const lqi = quality.number(LQI);
    if (lqi === undefined) throw quality.fault('is missing');
    if (EMPTY_SLOT.test(from) || (lqi === 0 && !mesh.node(from))) {
      source.warn('stale', 'empty table entries, and unlisted devices with LQI 0, are skipped');
      continue;
    }
    if (!mesh.node(from)) {
      source.warn(
        'unlisted',
        `devices that are heard but not listed, such as ${quote(from)}, count as end devices`,
      );
      mesh.addNode({ id: from, role: 'leaf' }, quality);
    }
    const link = { from, to, pdr: pdrFromLqi(lqi), lqi };
    mesh.addLink(link);
    if (!answered.has(from)) mesh.assumeReverse(link);
  }
  return mesh.finish();
}
