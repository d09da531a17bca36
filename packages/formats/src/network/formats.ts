import { InputError, quote } from '@motewise/core';
import { isDimacs, parseDimacs } from '../dimacs.js';
import { isMatrixMarket, parseMatrixMarket } from '../graphs/matrix-market.js';
import { isMetis, parseMetis } from '../graphs/metis.js';
import { graphFragment } from '../graphs/plain-graph.js';
import { isJson } from '../json/parse-json.js';
import { findLoggedMap } from '../mesh/envelopes.js';
import { parseJsonNetwork } from '../mesh/json-formats.js';
import type { Source } from '../source.js';
import { asTable } from '../table/as-table.js';
import { findHeader } from '../table/header.js';
import type { Fragment } from './fragment.js';
import { isK7, parseK7 } from './k7.js';
import { parseTable } from './parse-table.js';
import { isTsplib, parseTsplib } from './tsplib.js';

export type NetworkFormat =
  | 'nodes'
  | 'links'
  | 'mercator'
  | 'k7'
  | 'tsplib'
  | 'zigbee2mqtt'
  | 'zha'
  | 'meshviewer'
  | 'netjson'
  | 'geojson'
  | 'mtx'
  | 'metis';

type Parser = (source: Source) => Fragment | Fragment[];

const PARSERS: Record<NetworkFormat, Parser> = {
  nodes: (source) => parseTable(asTable(source), 'nodes'),
  links: (source) => parseTable(asTable(source), 'links'),
  mercator: (source) => parseTable(asTable(source), undefined, { percent: true }),
  k7: parseK7,
  tsplib: parseTsplib,
  zigbee2mqtt: (source) => parseJsonNetwork(source, 'zigbee2mqtt'),
  zha: (source) => parseJsonNetwork(source, 'zha'),
  meshviewer: (source) => parseJsonNetwork(source, 'meshviewer'),
  netjson: (source) => parseJsonNetwork(source, 'netjson'),
  geojson: (source) => parseJsonNetwork(source, 'geojson'),
  mtx: parseMatrixMarket,
  metis: parseMetis,
};

function parseDimacsNetwork(source: Source): Fragment {
  const { graph, weights } = parseDimacs(source);
  const { ids, offsets, targets } = graph;
  const ends = ids.flatMap((_, node) =>
    [...targets.subarray(offsets[node], offsets[node + 1])].flatMap((other) => [
      node + 1,
      other + 1,
    ]),
  );
  return graphFragment(source, { nodeCount: ids.length, ends, weights });
}

function refuseMarkup({ file }: Source): never {
  throw new InputError('is XML or DOT, which is not read; use tables, NetJSON or GeoJSON', {
    file,
  });
}

/** How each format is told from its content, in the order of trying. Any other file is a table. */
const DETECTED: readonly (readonly [(source: Source) => boolean, Parser])[] = [
  [isK7, parseK7],
  [
    ({ text }) => isJson(text) || findLoggedMap(text) !== undefined,
    (source) => parseJsonNetwork(source),
  ],
  [
    ({ text }) => /^\s*(?:<\?xml|<graphml|(?:strict )?(?:di)?graph\b[^\n,;]*\{)/.test(text),
    refuseMarkup,
  ],
  [isTsplib, parseTsplib],
  [isMatrixMarket, parseMatrixMarket],
  [isDimacs, parseDimacsNetwork],
  [isMetis, parseMetis],
];

function parseDetected(source: Source): Fragment | Fragment[] {
  const parse = DETECTED.find(([recognizes]) => recognizes(source))?.[1];
  return parse ? parse(source) : parseTable(asTable(source));
}

/** Of a workbook's sheets, those with nodes or links. If none has any, the first, to be refused. */
export function tablesAmong(sheets: readonly Source[]): readonly Source[] {
  const tables = sheets.length > 1 ? sheets.filter((sheet) => findHeader(sheet)) : [];
  if (tables.length === 0) return [sheets[0]];
  for (const sheet of sheets) {
    if (!tables.includes(sheet)) sheet.warn('sheet', 'is no node or link table; skipped');
  }
  return tables;
}

/** The parser of a named format, or the one that recognizes the format from the content. */
export function parserFor(format: NetworkFormat | undefined): Parser {
  if (format === undefined) return parseDetected;
  if (Object.hasOwn(PARSERS, format)) return PARSERS[format];
  const reason = `must be one of ${Object.keys(PARSERS).join(', ')}; found ${quote(format)}`;
  throw new InputError(reason, { item: 'format' });
}
