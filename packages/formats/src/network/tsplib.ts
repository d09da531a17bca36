import { InputError, quote } from '@motewise/core';
import type { NetworkNode } from '@motewise/radio';
import { linesOf, type Source } from '../source.js';
import { requireRoom, type Fragment } from './fragment.js';

const COORDINATES = /^(?:NODE_COORD|DISPLAY_DATA)_SECTION\b/i;

export function isTsplib({ text }: Source): boolean {
  return /^[ \t]*(?:NODE_COORD_SECTION|EDGE_WEIGHT_TYPE[ \t]*:)/im.test(text.slice(0, 100_000));
}

/** TSPLIB writes 38° 24′ as 38.24. */
function degrees(value: number): number {
  const whole = Math.trunc(value);
  return whole + ((value - whole) * 100) / 60;
}

/** The positions in a TSPLIB file. Its distances and tours are left aside. */
export function parseTsplib(source: Source): Fragment {
  const { file } = source;
  const settings = new Map<string, string>();
  const nodes = new Map<string, { node: NetworkNode; line: number }>();
  let inSection = false;
  for (const { text, line } of linesOf(source)) {
    const content = text.trim();
    if (!inSection) {
      const [key, value = ''] = content.toUpperCase().split(':', 2);
      settings.set(key.trim(), value.trim());
      inSection = COORDINATES.test(content);
      continue;
    }
    if (/^(?:EOF|\w+_SECTION)\b/i.test(content)) break;
    const [id, ...cells] = content.split(/\s+/);
    const [x, y, z] = cells.map(Number);
    if (cells.length < 2 || cells.length > 3 || ![x, y, z ?? 0].every(Number.isFinite)) {
      throw new InputError(`expected a node's number, x and y; found ${quote(content)}`, {
        file,
        line,
      });
    }
    if (nodes.has(id)) throw new InputError(`duplicate id ${quote(id)}`, { file, line });
    requireRoom('nodes', nodes.size, file, line);
    const isGeographic = settings.get('EDGE_WEIGHT_TYPE') === 'GEO';
    if (isGeographic && (Math.abs(x) > 90 || Math.abs(y) > 180)) {
      throw new InputError(`${quote(content)} is not a latitude and a longitude`, { file, line });
    }
    const flat = z === undefined ? { id, x, y } : { id, x, y, z };
    nodes.set(id, { node: isGeographic ? { id, lat: degrees(x), lon: degrees(y) } : flat, line });
  }
  if (nodes.size === 0) throw new InputError('has no positions in a NODE_COORD_SECTION', { file });
  const declared = Number(settings.get('DIMENSION') ?? nodes.size);
  if (declared !== nodes.size) {
    throw new InputError(`declares a DIMENSION of ${declared}, but places ${nodes.size} nodes`, {
      file,
    });
  }
  return { file, nodes: [...nodes.values()], links: [], surveyed: new Set() };
}
