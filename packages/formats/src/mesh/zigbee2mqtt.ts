import type { JsonItem } from '../json/json-item.js';
import type { Fragment } from '../network/fragment.js';
import type { Source } from '../source.js';
import { parseMoment } from '../table/times.js';
import { zigbeeFragment } from './zigbee.js';

function endOf(link: JsonItem, end: 'source' | 'target'): string {
  const address = link.get(end).get('ieeeAddr');
  return (address.isAbsent ? link.get(`${end}IeeeAddr`) : address).id();
}

/** A raw network map. A link's `target` was asked, and says how well it hears the `source`. */
export function parseZigbee2mqtt(map: JsonItem, source: Source): Fragment {
  const devices = map
    .get('nodes')
    .list()
    .map((item) => {
      const failed = item.get('failed').value;
      return {
        node: {
          id: item.get('ieeeAddr').id(),
          name: item.get('friendlyName').text(),
          lastSeenMs: item.get('lastSeen').parse(parseMoment),
        },
        type: item.get('type').text(),
        hasAnswered: !(Array.isArray(failed) && failed.includes('lqi')),
        item,
      };
    });
  const neighbors = map
    .get('links')
    .list()
    .map((link) => ({
      from: endOf(link, 'source'),
      to: endOf(link, 'target'),
      quality: link.get('lqi', 'linkquality'),
    }));
  return zigbeeFragment(source, devices, neighbors);
}
