import { quote } from '@motewise/core';
import type { Fragment } from '../network/fragment.js';
import { LQI, pdrFromLqi } from '../network/quality.js';
import { roleNamed } from '../network/traits.js';
import { parseJson } from '../parse-json.js';
import type { Source } from '../source.js';
import { JsonItem } from './json-item.js';
import { MeshBuilder } from './mesh-builder.js';

const EMPTY_SLOT = /^0x(?:0+|f+)$/i;

/** The map itself, from the whole MQTT reply or from any of its inner parts. */
function unwrap(root: JsonItem): JsonItem {
  if (root.get('status').text() === 'error') {
    throw root.fault(`the scan failed: ${quote(root.get('error').text() ?? '')}`);
  }
  const data = root.get('data').isAbsent ? root : root.get('data');
  const map = data.get('value');
  if (typeof map.value !== 'string') return map.isAbsent ? data : map;
  if (!/^\s*\{/.test(map.value)) throw map.fault('is a drawing; ask for a map of the type "raw"');
  return new JsonItem(parseJson(map.value, root.file), root.file, 'value');
}

function endOf(link: JsonItem, end: 'source' | 'target'): string {
  const address = link.get(end).get('ieeeAddr');
  return (address.isAbsent ? link.get(`${end}IeeeAddr`) : address).id();
}

/** A raw network map. A link's `target` was asked, and says how well it hears the `source`. */
export function parseZigbee2mqtt(root: JsonItem, source: Source): Fragment {
  const map = unwrap(root);
  const mesh = new MeshBuilder(source);
  const answered = new Set<string>();
  for (const node of map.get('nodes').list()) {
    const id = node.get('ieeeAddr').id();
    const type = node.get('type').text() ?? '';
    const role = /^green.?power$/i.test(type) ? 'leaf' : roleNamed(type);
    mesh.addNode({ id, name: node.get('friendlyName').text(), role }, node);
    const failed = node.get('failed').value;
    if (role !== 'leaf' && !(Array.isArray(failed) && failed.includes('lqi'))) answered.add(id);
  }
  for (const item of map.get('links').list()) {
    const [from, to] = [endOf(item, 'source'), endOf(item, 'target')];
    const quality = item.get('lqi', 'linkquality');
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
      mesh.addNode({ id: from, role: 'leaf' }, item);
    }
    const link = { from, to, pdr: pdrFromLqi(lqi), lqi };
    mesh.addLink(link);
    if (!answered.has(from)) mesh.assumeReverse(link);
  }
  return mesh.finish();
}
