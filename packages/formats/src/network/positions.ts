import { quote } from '@motewise/core';
import type { NetworkNode } from '@motewise/radio';
import { CHOSEN, type Column } from '../table/columns.js';
import type { Table } from '../table/table.js';

function spanOf(values: readonly number[]): number {
  return Math.max(...values) - Math.min(...values);
}

/** Whether `x` and `y` look like degrees: close together, far from 0, and finely given. */
function likenessToDegrees(table: Table, x: Column, y: Column): 'sure' | 'likely' | undefined {
  if ([x, y].some(({ rank, scale }) => rank === CHOSEN || scale !== undefined)) return undefined;
  const points = table.sample
    .map((row) => [x, y].map((column) => Number(table.text(row, column).replace(',', '.'))))
    .filter((point) => point.every(Number.isFinite) && point.some(Boolean));
  const [xs, ys] = [points.map(([first]) => first), points.map(([, second]) => second)];
  const [least, most] = [xs, ys]
    .map((values) => Math.max(...values.map(Math.abs)))
    .sort((a, b) => a - b);
  if (points.length < 2 || least > 90 || most > 180) return undefined;
  // A site may lie across the antimeridian.
  const span = Math.max(
    ...[xs, ys].map((values) =>
      Math.min(spanOf(values), spanOf(values.map((value) => (value + 360) % 360))),
    ),
  );
  const isFine = (value: number): boolean => Math.abs(100 * value - Math.round(100 * value)) > 1e-6;
  const isPrecise = 2 * points.flat().filter(isFine).length >= 2 * points.length;
  if (span === 0 || span >= 5 || most <= 5 * span) return undefined;
  // No radio network fits within one meter.
  if (span < 0.1 || (span < 1 && isPrecise)) return 'sure';
  return span < 1 || isPrecise ? 'likely' : undefined;
}

/** Whether a table's places are its `x` and `y` rather than its `lat` and `lon`. */
export function isInMeters(table: Table): boolean {
  const [[x], [y], [lat]] = (['x', 'y', 'lat'] as const).map((field) => table.candidates(field));
  if (lat?.rank === CHOSEN) return false;
  if (!x || !y) return !lat;
  const likeness = likenessToDegrees(table, x, y);
  if (!likeness || lat) return likeness !== 'sure';
  const isSwapped = table.sample.some((row) => Math.abs(parseFloat(table.text(row, y))) > 90);
  const [east, north, first, second] = [...(isSwapped ? [y, x] : [x, y]), x, y].map(
    ({ heading, at }) =>
      table.header.isImplied ? String(at + 1) : /^\w+$/.test(heading) ? heading : quote(heading),
  );
  const doubt = `${quote(x.heading)} and ${quote(y.heading)} look like degrees`;
  const advice = `give --column lon=${east} --column lat=${north}`;
  if (likeness === 'sure')
    throw table.fault(
      table.header,
      `${doubt}; ${advice}, or for meters --column x=${first} --column y=${second}`,
    );
  table.source.warn('degrees', `${doubt}, but are read as meters; for degrees ${advice}`);
  return true;
}

/** A GPS receiver without a fix gives 0°, 0°. That is a place only if the site's other nodes are around it. */
export function withoutNullIsland<Entry extends { node: NetworkNode; line: number }>(
  table: Table,
  entries: Entry[],
): Entry[] {
  const isNull = ({ node }: Entry): boolean => node.lat === 0 && node.lon === 0;
  const isNear = ({ node: { lat = 90, lon = 90 } }: Entry): boolean => Math.hypot(lat, lon) < 1;
  const first = entries.find(isNull);
  if (!first || entries.some((entry) => isNear(entry) && !isNull(entry))) return entries;
  const reason = `a location of 0, 0, as that of ${quote(first.node.id)}, is a GPS without a fix; it counts as unknown`;
  table.source.warn('place', reason, first.line);
  return entries.map((entry) => {
    if (!isNull(entry)) return entry;
    const kept = Object.entries(entry.node).filter(([key]) => !['lat', 'lon', 'z'].includes(key));
    return { ...entry, node: { ...Object.fromEntries(kept), id: entry.node.id } };
  });
}
