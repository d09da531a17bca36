import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import { measured, NONE } from '../wording.js';
import { usePalette, type Palette } from './theme.js';
import { useWidth } from './use-width.js';

const HEIGHT = 220;
/** Fewer points than this each get a dot, so that a lone one can be seen. */
const DOTTED_POINTS = 30;

export interface TimeChartProps {
  readonly label: string;
  readonly unit: string;
  /** Seconds and values, then perhaps the lowest and the highest values. */
  readonly columns: [number[], ...number[][]];
}

function optionsFor(
  { label, unit, columns }: TimeChartProps,
  palette: Palette,
): Omit<uPlot.Options, 'width'> {
  const line = { stroke: palette.line, width: 1 };
  const axis = {
    stroke: palette.muted,
    grid: line,
    ticks: line,
    font: '12px system-ui, sans-serif',
  };
  const value = (_: uPlot, at: number | null): string => (at === null ? NONE : measured(at, unit));
  const hasRange = columns.length > 2;
  const range = ['Lowest', 'Highest'].map((name) => ({
    label: name,
    value,
    width: 0,
    points: { show: false },
  }));
  const points = {
    show: (plot: uPlot) => plot.data[0].length < DOTTED_POINTS,
    fill: palette.accent,
  };
  return {
    height: HEIGHT,
    cursor: { y: false, drag: { x: false } },
    legend: { markers: { show: false } },
    scales: { x: { range: (_, min, max) => [Math.min(min, max - 60), max] } },
    axes: [
      { ...axis, space: 60 },
      { ...axis, size: 60 },
    ],
    series: [
      { value: '{YYYY}-{MM}-{DD} {HH}:{mm}:{ss}' },
      { label, value, stroke: palette.accent, width: 2, points },
      ...(hasRange ? range : []),
    ],
    bands: hasRange ? [{ series: [3, 2], fill: `${palette.accent}2a` }] : [],
  };
}

export function TimeChart(props: TimeChartProps): VNode {
  const { label, unit, columns } = props;
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  const [palette, width] = [usePalette(), useWidth(box)];
  useEffect(() => {
    if (!box.current || width === 0) return undefined;
    const made = new uPlot({ ...optionsFor(props, palette), width }, columns, box.current);
    plot.current = made;
    return () => made.destroy();
  }, [palette, width, label, unit]);
  useEffect(() => plot.current?.setData(columns), [columns]);
  const [lowest, highest] = [Math.min(...columns[1]), Math.max(...columns[1])];
  const summary = `${label} over time, from ${measured(lowest, unit)} to ${measured(highest, unit)}`;
  return <div class="chart" ref={box} role="img" aria-label={summary} />;
}
