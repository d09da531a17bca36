import { quote, requireNumber } from '@motewise/core';
import { readIds } from './input.js';
import type { Level, LevelTable } from './problem.js';

const MAX_PAIRS = 4_000_000;

/** The levels of nodes in any metric space, cable lengths for example. A setting is a distance. */
export function metricLevels(
  ids: readonly string[],
  distance: (from: string, to: string) => number,
  passive?: readonly string[],
): LevelTable {
  ids = readIds(ids);
  const everyone = [...new Set([...ids, ...(passive ?? [])])];
  requireNumber(ids.length * everyone.length, 'number of pairs', { max: MAX_PAIRS });
  const radios = ids.map((id) => {
    const byDistance = new Map<number, string[]>();
    for (const other of everyone) {
      const length = other === id ? Infinity : distance(id, other);
      if (length === Infinity) continue;
      if (!(length >= 0)) {
        requireNumber(length, `distance from ${quote(id)} to ${quote(other)}`, { min: 0 });
      }
      if (!byDistance.get(length)?.push(other)) byDistance.set(length, [other]);
    }
    const levels = [...byDistance].map(([setting, reaches]): Level => ({ setting, reaches }));
    return { id, levels: levels.sort((a, b) => a.setting - b.setting) };
  });
  return { radios, passive };
}
