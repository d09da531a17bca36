import { quote } from '@motewise/core';
import { JsonItem } from '../json/json-item.js';
import { isJson, parseJsonOrLines } from '../json/parse-json.js';
import type { Fragment } from '../network/fragment.js';
import { parseJsonTables } from '../network/json-tables.js';
import type { Source } from '../source.js';
import { contentsOf, findLoggedMap } from './envelopes.js';
import { parseGeoJson } from './geojson.js';
import { parseMeshviewer } from './meshviewer.js';
import { parseNetJson } from './netjson.js';
import { parseZha } from './zha.js';
import { parseZigbee2mqtt } from './zigbee2mqtt.js';

const has = (item: JsonItem, name: string): boolean => !item.get(name).isAbsent;
const typeOf = (item: JsonItem): string =>
  (item.get('type').text() ?? '').normalize('NFKC').replace(/\.$/, '');

function firstOf({ value, file }: JsonItem): JsonItem {
  return new JsonItem(Array.isArray(value) ? value[0] : undefined, file);
}

const FORMATS = {
  netjson: {
    recognizes: (item) =>
      /^Network(?:Graph|Collection)$/i.test(typeOf(item)) ||
      (has(item, 'protocol') && has(firstOf(item.get('links')), 'cost')),
    parse: parseNetJson,
    understanding: 'NetJSON: each link stands for both directions unless its reverse is listed',
  },
  geojson: {
    recognizes: (item) =>
      /^Feature(?:Collection)?$/i.test(typeOf(item)) ||
      has(firstOf(item.get('features')), 'geometry'),
    parse: parseGeoJson,
    understanding: 'GeoJSON: points are nodes, and the lines between them links',
  },
  meshviewer: {
    recognizes: (item) =>
      has(firstOf(item.get('nodes')), 'node_id') &&
      (has(firstOf(item.get('links')), 'source_tq') ||
        ['is_online', 'hostname'].some((key) => has(firstOf(item.get('nodes')), key))),
    parse: parseMeshviewer,
    understanding: 'meshviewer.json: ids from node_id, links rated by TQ',
  },
  zigbee2mqtt: {
    recognizes: (item) => has(firstOf(item.get('nodes')), 'ieeeAddr'),
    parse: parseZigbee2mqtt,
    understanding: 'a Zigbee2MQTT map: ids are IEEE addresses, links are rated by LQI',
  },
  zha: {
    recognizes: (item) =>
      has(firstOf(item), 'ieee') &&
      ['neighbors', 'neighbours', 'device_type'].some((key) => has(firstOf(item), key)),
    parse: parseZha,
    understanding: 'a ZHA device list: ids are IEEE addresses, links are rated by LQI',
  },
} satisfies Record<
  string,
  {
    recognizes: (item: JsonItem) => boolean;
    parse: (item: JsonItem, source: Source) => Fragment;
    understanding: string;
  }
>;

type JsonFormat = keyof typeof FORMATS;

/** Names the cause, where the file is a near miss. */
function refuseNearMisses(root: JsonItem): void {
  for (const item of contentsOf(root)) {
    if (item.get('status').text() === 'error' && has(item, 'error')) {
      throw item.fault(`the scan failed: ${quote(item.get('error').text() ?? '')}`);
    }
    if (/^\s*(?:digraph|@startuml|' )/.test(item.get('value').text() ?? '')) {
      throw item.get('value').fault('is a drawing; ask for a map of the type "raw"');
    }
    if (has(firstOf(item.get('nodes')), 'nodeinfo')) {
      throw item.fault("is a nodes.json, which has no links; use the map's meshviewer.json");
    }
  }
}

function findMap(
  root: JsonItem,
  formats: readonly JsonFormat[],
): [JsonFormat, JsonItem] | undefined {
  for (const item of contentsOf(root)) {
    const format = formats.find((name) => FORMATS[name].recognizes(item));
    if (format) return [format, item];
  }
  refuseNearMisses(root);
  return undefined;
}

/** Reads a JSON file in the `named` format, or in the one that its content shows. */
export function parseJsonNetwork(source: Source, named?: JsonFormat): Fragment[] {
  const { file, text } = source;
  const root = new JsonItem(
    parseJsonOrLines({ file, text: isJson(text) ? text : (findLoggedMap(text) ?? text) }),
    file,
  );
  const found = findMap(root, named ? [named] : (Object.keys(FORMATS) as JsonFormat[]));
  const [format, map] = found ?? [named, root];
  if (!format) {
    const tables = parseJsonTables(root, source);
    if (tables.length > 0) return tables;
    throw root.fault(
      'is JSON, but not a Zigbee2MQTT or ZHA map, meshviewer.json, NetJSON, GeoJSON, or a list of nodes or links',
    );
  }
  const fragment = FORMATS[format].parse(map, source);
  if (fragment.nodes.length + fragment.surveyed.size === 0) throw root.fault('holds no nodes');
  source.tell(`read as ${FORMATS[format].understanding}`);
  return [fragment];
}
