import { quote } from '@motewise/core';
import type { Fragment } from '../network/fragment.js';
import type { Source } from '../source.js';
import type { JsonItem } from './json-item.js';
import { MeshBuilder } from './mesh-builder.js';
import { addDescribedLink, readDegrees, readNodeProperties } from './properties.js';

const SAVE_AS_DEGREES = 'export it as WGS 84 (EPSG:4326), longitude first';
/** Six decimals of a degree are about 10 cm. */
const MATCHED_DECIMALS = 6;

function axesOf(position: JsonItem): JsonItem[] {
  const axes = position.list();
  const [lon, lat] = axes.map((axis) => axis.number());
  if (lon === undefined || lat === undefined)
    throw position.fault('needs a longitude and a latitude');
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 360) return axes;
  throw position.fault(`is not in degrees; ${SAVE_AS_DEGREES}`);
}

function keyOf(position: JsonItem): string {
  const [lon, lat] = axesOf(position);
  return [lon, lat].map((axis) => axis.number()?.toFixed(MATCHED_DECIMALS)).join();
}

/** GIS programs save single shapes as collections of one. */
function shapeOf(feature: JsonItem): { type?: string; coordinates: JsonItem } {
  const geometry = feature.get('geometry');
  const [type, coordinates] = [
    geometry.get('type').text()?.toLowerCase(),
    geometry.get('coordinates'),
  ];
  const parts = type?.startsWith('multi') ? coordinates.list() : [];
  return parts.length === 1
    ? { type: type?.slice('multi'.length), coordinates: parts[0] }
    : { type, coordinates };
}

/** Points are nodes. A line is a link between the nodes that it names, or that lie at its ends. */
export function parseGeoJson(root: JsonItem, source: Source): Fragment {
  const system = root.get('crs').get('properties').get('name').text();
  if (system && !/CRS84|\b(?:4326|4258|4269|4979)$/i.test(system)) {
    throw root.get('crs').fault(`is ${quote(system)}; ${SAVE_AS_DEGREES}`);
  }
  const mesh = new MeshBuilder(source);
  const idsAt = new Map<string, string[]>();
  const lines: JsonItem[] = [];
  const features = root.get('geometry').isAbsent ? root.get('features').list() : [root];
  features.forEach((feature, at) => {
    const properties = feature.get('properties');
    const { type, coordinates } = shapeOf(feature);
    const namesEnds = !properties.get('target', 'dst', 'to').isAbsent;
    if (type === 'linestring' || (!type && namesEnds)) return void lines.push(feature);
    if (type && type !== 'point')
      return source.warn('shape', 'shapes other than points and lines are skipped');
    const named = [
      properties.get('id', 'node_id'),
      feature.get('id'),
      properties.get('name', 'label'),
    ];
    const id = named.find((item) => !item.isAbsent)?.id() ?? String(at + 1);
    if (named.every((item) => item.isAbsent))
      source.warn('id', 'points without an id or a name are numbered');
    const [lon, lat, height] = type ? axesOf(coordinates) : [];
    const node = readNodeProperties(properties, type ? readDegrees(lat, lon, source) : {});
    mesh.addNode({ id, ...node, z: node.z ?? height?.number() }, feature);
    if (!type) return;
    const key = keyOf(coordinates);
    if (idsAt.get(key)?.push(id) === undefined) idsAt.set(key, [id]);
  });

  for (const feature of lines) {
    const properties = feature.get('properties');
    const endOf = (named: JsonItem, end: number): string => {
      if (!named.isAbsent) return named.id();
      const position = shapeOf(feature).coordinates.list().at(end);
      const ids = (position && idsAt.get(keyOf(position))) ?? [];
      if (ids.length === 1) return ids[0];
      throw feature.fault(`ends at ${ids.length} points; give the line a "source" and a "target"`);
    };
    const from = endOf(properties.get('source', 'src', 'from'), 0);
    addDescribedLink(
      mesh,
      { from, to: endOf(properties.get('target', 'dst', 'to'), -1) },
      properties,
    );
  }
  return mesh.finish();
}
