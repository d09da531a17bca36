import {
  COLORS,
  element,
  heading,
  HEADING_HEIGHT,
  MARGIN,
  rounded,
  shortened,
  svgDocument,
  text,
  WIDTH,
  type Panel,
} from './markup.js';

export interface LineChart {
  readonly title: string;
  /** What the horizontal axis counts. */
  readonly xLabel: string;
  readonly isLogarithmic?: boolean;
  /** A point that is not finite, or not positive on a logarithmic scale, leaves a gap. */
  readonly lines: readonly {
    readonly name: string;
    readonly points: readonly (readonly [x: number, y: number])[];
  }[];
}

const [LEFT, RIGHT] = [MARGIN + 45, WIDTH - MARGIN - 130];
const [TOP, BOTTOM] = [HEADING_HEIGHT - 10, HEADING_HEIGHT + 190];
const LINE_COLORS = [COLORS.node, COLORS.sink, ...COLORS.branches.slice(1), COLORS.ink];
const LEGEND = { rowHeight: 16, rows: 12 };

interface Axis {
  readonly ticks: number[];
  readonly place: (value: number) => number;
}

/** About five round ticks that span the values. */
function axisOf(values: readonly number[], start: number, end: number, leastStep = 0): Axis {
  const [least, most] = values.reduce(
    ([low, high], value) => [Math.min(low, value), Math.max(high, value)],
    [values[0] ?? 0, values[0] ?? 0],
  );
  const rough = Math.max(most - least, 1e-6 * Math.abs(most)) / 5 || 1;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(
    leastStep,
    decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10),
  );
  const first = Math.floor(least / step);
  const count = Math.max(1, Math.ceil(most / step) - first);
  return {
    ticks: Array.from({ length: count + 1 }, (_, at) =>
      Number(((first + at) * step).toPrecision(12)),
    ),
    place: (value) => rounded(start + ((end - start) * (value / step - first)) / count),
  };
}

function chartPanel({ title, xLabel, isLogarithmic, lines }: LineChart): Panel {
  const scaled = lines.map(({ points }) =>
    points.map(([x, y]) => [x, isLogarithmic ? Math.log10(y) : y]),
  );
  const isDrawn = (point?: number[]): boolean => point?.every(Number.isFinite) ?? false;
  const drawn = scaled.flat().filter(isDrawn);
  const across = axisOf(
    drawn.map(([x]) => x),
    LEFT,
    RIGHT,
  );
  const up = axisOf(
    drawn.map(([, y]) => y),
    BOTTOM,
    TOP,
    isLogarithmic ? 1 : 0,
  );
  const rule = (d: string): string => element('path', { d, stroke: '#ddd' });
  const grid = [
    ...across.ticks.map(
      (x) =>
        rule(`M${across.place(x)} ${TOP}V${BOTTOM}`) +
        text(across.place(x), BOTTOM + 16, String(x), { 'text-anchor': 'middle' }),
    ),
    ...up.ticks.map(
      (y) =>
        rule(`M${LEFT} ${up.place(y)}H${RIGHT}`) +
        text(LEFT - 6, up.place(y) + 4, isLogarithmic ? `1e${y}` : String(y), {
          'text-anchor': 'end',
        }),
    ),
    text((LEFT + RIGHT) / 2, BOTTOM + 32, xLabel, { 'text-anchor': 'middle' }),
  ];
  const curves = scaled.map((points, line) => {
    const color = LINE_COLORS[line % LINE_COLORS.length];
    const d = points
      .map((point, at) =>
        isDrawn(point)
          ? `${isDrawn(points[at - 1]) ? 'L' : 'M'}${across.place(point[0])} ${up.place(point[1])}`
          : '',
      )
      .join('');
    const name =
      line < LEGEND.rows
        ? text(RIGHT + 12, TOP + 10 + line * LEGEND.rowHeight, shortened(lines[line].name, 22), {
            fill: color,
          })
        : '';
    return element('path', { d, fill: 'none', stroke: color, 'stroke-width': 1.5 }) + name;
  });
  return { height: BOTTOM + 40, markup: [heading(title, ''), ...grid, ...curves].join('\n') };
}

/** Draws charts one above the other. */
export function lineChartSvg(charts: readonly LineChart[]): string {
  return svgDocument(charts.map(chartPanel));
}
