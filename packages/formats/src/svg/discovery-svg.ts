import {
  COLORS,
  element,
  heading,
  HEADING_HEIGHT,
  MARGIN,
  rounded,
  svgDocument,
  text,
  WIDTH,
} from './markup.js';

export interface DrawableDiscovery {
  /** For each pair of neighbors, the steps until they met, or null. */
  readonly meetings: readonly { readonly steps: number | null }[];
  readonly stepBound: number;
  readonly lowerBound: number;
}

const LEFT = MARGIN + 35;
const RIGHT = WIDTH - MARGIN - 10;
const TOP = HEADING_HEIGHT + 40;
const BOTTOM = TOP + 320;

function drawGrid(decades: number, xOf: (steps: number) => number): string[] {
  const line = (d: string): string => element('path', { d, stroke: '#ddd' });
  const shares = [0, 25, 50, 75, 100].map((percent) => {
    const y = BOTTOM - ((BOTTOM - TOP) * percent) / 100;
    return (
      line(`M${LEFT} ${y}H${RIGHT}`) +
      text(LEFT - 6, y + 4, `${percent}%`, { 'text-anchor': 'end' })
    );
  });
  const steps = Array.from({ length: Math.floor(decades) + 1 }, (_, power) => {
    const x = rounded(xOf(10 ** power));
    const label = power < 5 ? String(10 ** power) : `1e${power}`;
    return (
      line(`M${x} ${TOP}V${BOTTOM}`) + text(x, BOTTOM + 16, label, { 'text-anchor': 'middle' })
    );
  });
  return [
    ...shares,
    ...steps,
    text((LEFT + RIGHT) / 2, BOTTOM + 36, 'Steps', { 'text-anchor': 'middle' }),
  ];
}

/** Draws the share of neighbors that have met, against time on a logarithmic scale, and the bounds. */
export function discoverySvg({ meetings, stepBound, lowerBound }: DrawableDiscovery): string {
  const times = Float64Array.from(meetings.flatMap(({ steps }) => steps ?? [])).sort();
  const last = times.at(-1) ?? 0;
  const decades = Math.log10(1.3 * Math.max(10, stepBound, last));
  const xOf = (steps: number): number =>
    LEFT + ((RIGHT - LEFT) * Math.log10(Math.max(1, steps))) / decades;
  // One corner for each pixel column at most.
  const heights = new Map<number, number>();
  times.forEach((steps, at) =>
    heights.set(
      Math.round(xOf(steps)),
      rounded(BOTTOM - ((BOTTOM - TOP) * (at + 1)) / meetings.length),
    ),
  );
  const d = `M${LEFT} ${BOTTOM}${[...heights].map(([x, y]) => `H${x}V${y}`).join('')}H${RIGHT}`;
  const curve = element('path', { d, fill: 'none', stroke: COLORS.node, 'stroke-width': 2 });
  const marker = (steps: number, name: string, y: number, color: string): string => {
    const x = rounded(xOf(steps));
    const line = element('path', {
      d: `M${x} ${y - 9}V${BOTTOM}`,
      stroke: color,
      'stroke-dasharray': '5 3',
    });
    const side = x > LEFT + 200 ? -1 : 1;
    return (
      line +
      text(x + 5 * side, y, `${name}: ${steps}`, {
        'text-anchor': side < 0 ? 'end' : 'start',
        fill: color,
      })
    );
  };
  const title = heading(
    `Pairs of neighbors that met: ${times.length} of ${meetings.length}, the last after ${last} steps`,
    'The share that have met by each step. No schedule can promise fewer steps than the lower bound, though luck can take fewer.',
  );
  const markers = [
    marker(stepBound, 'Promised', TOP - 24, COLORS.sink),
    marker(lowerBound, 'Lower bound', TOP - 8, COLORS.ink),
  ];
  return svgDocument([
    {
      height: BOTTOM + 55,
      markup: [title, ...drawGrid(decades, xOf), ...markers, curve].join('\n'),
    },
  ]);
}
