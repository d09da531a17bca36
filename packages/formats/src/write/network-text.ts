import { InputError, quote } from '@motewise/core';
import { isPlaced, type Network } from '@motewise/radio';
import { exceededJsonLimit } from '../json/parse-json.js';
import { linksCsv, nodesCsv } from './csv.js';
import { dot } from './dot.js';
import { graphMl } from './graphml.js';
import { geoJson, netJson } from './json.js';

const WRITERS = {
  geojson: geoJson,
  netjson: netJson,
  graphml: graphMl,
  dot,
  nodes: nodesCsv,
  links: linksCsv,
};

/** `nodes` and `links` are the two CSV tables. */
export type OutputFormat = keyof typeof WRITERS;

export interface NetworkTextOptions {
  /** Told of what the format cannot hold. */
  readonly onWarning?: (message: string) => void;
}

/** With each channel's ratio, this many links still fit the longest string that Node can make. */
const MAX_LINKS = 1_000_000;

function lossIn(format: OutputFormat, { nodes, links }: Network, text: string): string | undefined {
  const limit = format.endsWith('json') && exceededJsonLimit(text);
  if (limit) return `the JSON is past the ${limit} that Motewise reads back; CSV holds more`;
  if (format === 'geojson' && nodes.every(({ lat }) => lat === undefined)) {
    const kept = nodes.some(isPlaced) ? '; x and y are kept as properties' : '';
    return `no node has a latitude and longitude, so the GeoJSON has nothing to draw${kept}`;
  }
  if (format !== 'links') return undefined;
  const silent = links.filter(
    ({ pdr, rssiDbm, lqi, distanceM }) => pdr === 0 && (rssiDbm ?? lqi ?? distanceM) === undefined,
  );
  return silent.length === 0
    ? undefined
    : `${silent.length} links deliver nothing; in a table, such a row is no link`;
}

/** A network as the text of a file. */
export function networkText(
  network: Network,
  format: OutputFormat,
  options: NetworkTextOptions = {},
): string {
  if (!Object.hasOwn(WRITERS, format)) {
    const reason = `must be one of ${Object.keys(WRITERS).join(', ')}; found ${quote(String(format))}`;
    throw new InputError(reason, { item: 'format' });
  }
  if (format !== 'nodes' && network.links.length > MAX_LINKS) {
    throw new InputError(`has more than the ${MAX_LINKS} links that can be written`, {
      item: 'network',
    });
  }
  const text = WRITERS[format](network);
  const loss = lossIn(format, network, text);
  if (loss) options.onWarning?.(loss);
  return text;
}
