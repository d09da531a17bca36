import type { JsonItem } from '../json/json-item.js';
import type { Fragment } from '../network/fragment.js';
import type { Source } from '../source.js';
import { parseMoment } from '../table/times.js';
import { supplyNamed } from '../table/words.js';
import { zigbeeFragment } from './zigbee.js';

function neighborsOf(device: JsonItem): JsonItem[] {
  const table = device.get('neighbors', 'neighbours');
  return table.isAbsent ? [] : table.list();
}

/** The reply to Home Assistant's `zha/devices`. Each device lists the neighbors that it hears. */
export function parseZha(list: JsonItem, source: Source): Fragment {
  const devices = list.list().map((item) => ({
    node: {
      id: item.get('ieee').id(),
      name: item.get('user_given_name', 'name').text(),
      offline: item.get('available').flag() === false || undefined,
      power: item.get('power_source').parse(supplyNamed),
      lastSeenMs: item.get('last_seen').parse(parseMoment),
    },
    type: item.get('device_type').text(),
    hasAnswered: neighborsOf(item).length > 0,
    item,
  }));
  const neighbors = devices.flatMap(({ node, item }) =>
    neighborsOf(item).map((entry) => ({
      from: entry.get('ieee').id(),
      to: node.id,
      quality: entry.get('lqi'),
    })),
  );
  return zigbeeFragment(source, devices, neighbors);
}
