import type { Point } from '@motewise/geometry';
import type { Localization } from '@motewise/localization';
import { formatList, formatTable } from '../output/table.js';

const MAX_ROWS = 20;

const meters = (value: number): string => value.toFixed(2).replace(/^-(?=0\.00$)/, '');
const isAngle = (key: string): boolean => key === 'lat' || key === 'lon';
const brief = (value: number): number => Number(value.toPrecision(2));

/** The first positions as a table, set off by an empty line. */
export function positionRows(
  entries: readonly [string, Point & { errorM?: number; lat?: number; lon?: number }][],
): string {
  if (entries.length === 0) return '';
  const columns = (
    [
      ...(entries[0][1].lat === undefined ? (['x', 'y'] as const) : (['lat', 'lon'] as const)),
      'z',
      'errorM',
    ] as const
  ).filter((key) => entries[0][1][key] !== undefined);
  const rows = entries
    .slice(0, MAX_ROWS)
    .map(([id, point]) => [
      id,
      ...columns.map((key) =>
        isAngle(key) ? (point[key] ?? 0).toFixed(6) : meters(point[key] ?? 0),
      ),
    ]);
  const header = [
    'Node',
    ...columns.map((key) => (key === 'errorM' ? '± m' : isAngle(key) ? key : `${key} m`)),
  ];
  const rest =
    entries.length > MAX_ROWS ? `\nand ${entries.length - MAX_ROWS} more, which --json lists` : '';
  return `\n\n${formatTable([header, ...rows], [1, 2, 3, 4])}${rest}`;
}

export function formatLocalization(found: Localization, anchors: ReadonlySet<string>): string {
  const { positions, unlocalized, ranging, pathLoss } = found;
  const sought = Object.entries(positions).filter(([id]) => !anchors.has(id));
  const errors = sought.map(([, { errorM }]) => errorM).sort((a, b) => a - b);
  const ambiguous = Object.keys(found.ambiguous);
  const unplaced = unlocalized.filter((id) => !Object.hasOwn(found.ambiguous, id));
  const frame = found.relative ? 'relative to each other' : `from ${anchors.size} anchors`;
  const rows = [
    [
      'Localized',
      `${sought.length} of ${sought.length + unlocalized.length} nodes in ${found.dimensions}-D, ${frame}`,
    ],
    errors.length > 0 && [
      '95% error',
      `median ${brief(errors[errors.length >> 1])} m, at most ${brief(errors[errors.length - 1])} m`,
    ],
    ranging && ['Ranges', `noise ${brief(ranging.noiseM)} m, offset ${meters(ranging.offsetM)} m`],
    pathLoss && [
      'Path loss',
      `${pathLoss.referenceRssiDbm.toFixed(1)} dBm at 1 m, exponent ${pathLoss.exponent.toFixed(2)}, shadowing ${brief(pathLoss.shadowingDb)} dB`,
    ],
    ambiguous.length > 0 && ['Ambiguous', formatList(ambiguous)],
    unplaced.length > 0 && ['Too few readings', formatList(unplaced)],
  ];
  return formatTable(rows.filter((row) => Array.isArray(row))) + positionRows(sought);
}
