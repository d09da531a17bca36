import type { Fragment } from '../network/fragment.js';
import { parseJson } from '../parse-json.js';
import type { Source } from '../source.js';
import { parseGeoJson } from './geojson.js';
import { JsonItem } from './json-item.js';
import { parseMeshviewer } from './meshviewer.js';
import { parseNetJson } from './netjson.js';
import { parseZigbee2mqtt } from './zigbee2mqtt.js';

const PARSERS = {
  zigbee2mqtt: parseZigbee2mqtt,
  meshviewer: parseMeshviewer,
  netjson: parseNetJson,
  geojson: parseGeoJson,
};

type JsonFormat = keyof typeof PARSERS;

function recognize(root: JsonItem): JsonFormat {
  const type = root.get('type').text() ?? '';
  if (/^Network(?:Graph|Collection)$/i.test(type)) return 'netjson';
  if (/^Feature(?:Collection)?$/i.test(type)) return 'geojson';
  const nodes = root.get('nodes').value;
  const first = new JsonItem(Array.isArray(nodes) ? nodes[0] : undefined, root.file);
  const has = (item: JsonItem, name: string): boolean => !item.get(name).isAbsent;
  if (has(first, 'node_id')) return 'meshviewer';
  const isReply = has(root, 'data') && (has(root, 'status') || has(root.get('data'), 'value'));
  if (isReply || has(first, 'ieeeAddr') || (type && has(root, 'value'))) return 'zigbee2mqtt';
  if (has(first, 'nodeinfo'))
    throw root.fault("is a nodes.json, which has no links; use the map's meshviewer.json");
  throw root.fault(
    'is JSON, but not a Zigbee2MQTT map, meshviewer.json, a NetJSON NetworkGraph or GeoJSON',
  );
}

/** Reads a JSON file in the `format` given, or in the one that its content shows. */
export function parseJsonNetwork(source: Source, format?: JsonFormat): Fragment {
  const root = new JsonItem(parseJson(source.text, source.file), source.file);
  const fragment = PARSERS[format ?? recognize(root)](root, source);
  if (fragment.nodes.length + fragment.surveyed.size === 0) throw root.fault('holds no nodes');
  return fragment;
}
