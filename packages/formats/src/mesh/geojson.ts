import { quote } from '@motewise/core';
import type { Fragment } from '../network/fragment.js';
import type { Source } from '../source.js';
import type { JsonItem } from '../json/json-item.js';
import { listOf } from '../table/choices.js';
import { MeshBuilder } from './mesh-builder.js';
import { addDescribedLink, readDegrees, readNodeProperties } from './properties.js';

const SAVE_AS_DEGREES = 'export it as WGS 84 (EPSG:4326), longitude first';
/** Six decimals of a degree are about 10 cm. */
const MATCHED_DECIMALS = 6;

const FIGURES = ['pdr', 'tq', 'etx', 'lqi', 'rssi', 'snr'];

function axesOf(position: JsonItem): JsonItem[] {
  const axes = position.list();
  const [lon, lat] = axes.map((axis) => axis.number());
  if (lon === undefined || lat === undefined)
    throw position.fault('needs a longitude and a latitude');
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 360) return axes;
  throw position.fault(`is not in degrees; ${SAVE_AS_DEGREES}`);
}

function keyOf(position: JsonItem): string {
  const [lon, lat] = axesOf(position).map((axis) => Number(axis.number()));
  return [(lon + 360) % 360, lat].map((axis) => axis.toFixed(MATCHED_DECIMALS)).join();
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
  const idsNamed = new Map<string, string[]>();
  const lines: JsonItem[] = [];
  const strays: string[] = [];
  const { id: idKey = 'id', src = 'source', dst = 'target' } = source.options.columns ?? {};
  const endsOf = (properties: JsonItem): { from: JsonItem; to: JsonItem } => ({
    from: properties.get(src, 'source', 'src', 'from'),
    to: properties.get(dst, 'target', 'dst', 'to'),
  });
  const features = root.get('geometry').isAbsent ? root.get('features').list() : [root];
  features.forEach((feature, at) => {
    const properties = feature.get('properties');
    const { type, coordinates } = shapeOf(feature);
    const namesEnds = !endsOf(properties).to.isAbsent;
    if (type?.endsWith('linestring') || (!type && namesEnds)) return void lines.push(feature);
    if (type && type !== 'point')
      return source.warn('shape', 'shapes other than points and lines are skipped');
    const named = [
      properties.get(idKey, 'id', 'node_id'),
      feature.get('id'),
      properties.get('name', 'label'),
    ];
    const id = named.find((item) => !item.isAbsent)?.id() ?? String(at + 1);
    if (named.every((item) => item.isAbsent))
      source.warn('id', 'points without an id or a name are numbered');
    const [lon, lat, height] = type ? axesOf(coordinates) : [];
    const node = readNodeProperties(properties, type ? readDegrees(lat, lon, source) : {});
    mesh.addNode(
      { id, ...node, z: node.z ?? (node.lat === undefined ? undefined : height?.number()) },
      feature,
    );
    if (node.name && !idsNamed.get(node.name)?.push(id)) idsNamed.set(node.name, [id]);
    if (!type) return;
    const key = keyOf(coordinates);
    if (idsAt.get(key)?.push(id) === undefined) idsAt.set(key, [id]);
  });

  const isLoose = features.length === lines.length;
  for (const feature of lines) {
    const properties = feature.get('properties');
    const { type, coordinates } = shapeOf(feature);
    const positions = !type
      ? []
      : type === 'linestring'
        ? coordinates.list()
        : coordinates.list().flatMap((part) => part.list());
    const names = [endsOf(properties).from, endsOf(properties).to].map((item) =>
      item.isAbsent ? undefined : item.id(),
    );
    const [from, to] = [0, -1].map((end) => {
      const [name, position] = [names.at(end), positions.at(end)];
      if (name !== undefined && mesh.node(name)) return name;
      const ids =
        (name === undefined ? undefined : idsNamed.get(name)) ??
        (position && idsAt.get(keyOf(position))) ??
        [];
      if (ids.length > 1)
        throw feature.fault(
          `ends at ${ids.length} points; give the line a "source" and a "target"`,
        );
      return ids.at(0);
    });
    // The nodes of a link that names its ends may be in another file. A road or a fence has no figures.
    const isLink = isLoose || !type || !properties.get(...FIGURES).isAbsent;
    const ends = isLink ? { from: from ?? names[0], to: to ?? names[1] } : { from, to };
    if (ends.from !== undefined && ends.to !== undefined)
      addDescribedLink(mesh, { from: ends.from, to: ends.to }, feature);
    else if (isLoose)
      throw feature.fault('ends at 0 points; give the line a "source" and a "target"');
    else strays.push(properties.get('name', 'label').text() ?? feature.path);
  }
  if (strays.length > 0)
    source.warn(
      'stray',
      `skipped the lines that do not join two points of the file: ${listOf(strays)}`,
    );
  return mesh.finish();
}
