import { CHANNEL_COUNT } from '@motewise/radio';
import type { DrawableCell, DrawablePlan } from './drawable-plan.js';
import {
  COLORS,
  element,
  heading,
  HEADING_HEIGHT,
  MARGIN,
  shortened,
  text,
  tooltip,
  WIDTH,
  type Panel,
} from './markup.js';

/** The frame wraps into bands, like lines of text. */
interface Grid {
  readonly slotsPerColumn: number;
  readonly columnsPerBand: number;
  readonly columnWidth: number;
  readonly rowHeight: number;
  readonly rows: number;
  readonly isLabeled: boolean;
}

const LEFT = MARGIN + 20;
const AXIS_HEIGHT = 30;
const MAX_LABELED_SLOTS = 120;
const MAX_COLUMNS = 600;
const MAX_LISTED_CELLS = 6;

function chooseGrid(frameSlots: number, rows: number): Grid {
  const isLabeled = frameSlots <= MAX_LABELED_SLOTS;
  const columnsPerBand = isLabeled ? 20 : frameSlots <= 200 ? 50 : 100;
  return {
    slotsPerColumn: Math.max(1, Math.ceil(frameSlots / MAX_COLUMNS)),
    columnsPerBand,
    columnWidth: (WIDTH - MARGIN - LEFT) / columnsPerBand,
    rowHeight: isLabeled ? 16 : 9,
    rows,
    isLabeled,
  };
}

function bandTop({ rows, rowHeight }: Grid, band: number): number {
  return HEADING_HEIGHT + AXIS_HEIGHT - 10 + band * (rows * rowHeight + AXIS_HEIGHT);
}

function drawBand(grid: Grid, band: number, columns: number): string {
  const { slotsPerColumn, columnsPerBand, columnWidth, rowHeight, rows, isLabeled } = grid;
  const y = bandTop(grid, band);
  const area = { x: LEFT, y, width: columns * columnWidth, height: rows * rowHeight };
  const parts = [element('rect', { ...area, fill: '#f1f1f1' })];
  for (let column = 0; column < columns; column += isLabeled ? 1 : 10) {
    const slot = (band * columnsPerBand + column) * slotsPerColumn;
    parts.push(text(LEFT + column * columnWidth + 1, y - 4, String(slot)));
  }
  for (let row = 0; row < rows; row += isLabeled ? 1 : 4) {
    const baseline = y + (row + 0.5) * rowHeight + 4;
    parts.push(text(LEFT - 5, baseline, String(row), { 'text-anchor': 'end' }));
  }
  return element('g', { fill: '#555', 'font-size': 10 }, parts.join(''));
}

function drawBox(grid: Grid, cells: readonly DrawableCell[], sink: string): string {
  const { slotsPerColumn, columnsPerBand, columnWidth, rowHeight, isLabeled } = grid;
  const [{ slot, channelOffset, from, to }] = cells;
  const column = Math.floor(slot / slotsPerColumn);
  const x = LEFT + (column % columnsPerBand) * columnWidth;
  const y = bandTop(grid, Math.floor(column / columnsPerBand)) + channelOffset * rowHeight;
  const listed = cells
    .slice(0, MAX_LISTED_CELLS)
    .map((cell) => `slot ${cell.slot}: ${cell.from} → ${cell.to}`);
  if (cells.length > listed.length) listed.push(`${cells.length - listed.length} more`);
  const fill = cells.some((cell) => cell.to === sink) ? COLORS.sink : COLORS.node;
  const density = cells.length / slotsPerColumn;
  const opacity = isLabeled ? 0.35 : 0.2 + (0.8 * density) / (density + 1.5);
  const area = { x, y, width: columnWidth - 1, height: rowHeight - 1 };
  const box = element(
    'rect',
    { ...area, fill, 'fill-opacity': opacity },
    tooltip(listed.join('; ')),
  );
  if (!isLabeled) return box;
  const sender = from.length + to.length <= 6 ? `${from}→${to}` : shortened(from, 6);
  const label = cells.length > 1 ? `${cells.length} links` : sender;
  return (
    box + text(x + columnWidth / 2, y + 11, label, { 'text-anchor': 'middle', 'font-size': 9 })
  );
}

export function schedulePanel(
  { sink, frameSlots, cells }: DrawablePlan,
  title = `Schedule: ${cells.length} cells in a frame of ${frameSlots} slots`,
): Panel {
  const inFrame = cells.filter(
    ({ slot, channelOffset }) =>
      slot >= 0 && slot < frameSlots && channelOffset >= 0 && channelOffset < CHANNEL_COUNT,
  );
  const rows = inFrame.reduce((most, { channelOffset }) => Math.max(most, channelOffset + 1), 1);
  const grid = chooseGrid(frameSlots, rows);
  const { slotsPerColumn, columnsPerBand } = grid;
  const boxes = new Map<number, DrawableCell[]>();
  for (const cell of inFrame) {
    const key = Math.floor(cell.slot / slotsPerColumn) * CHANNEL_COUNT + cell.channelOffset;
    const box = boxes.get(key);
    if (box) box.push(cell);
    else boxes.set(key, [cell]);
  }

  const columns = Math.ceil(frameSlots / slotsPerColumn);
  const bands = Array.from({ length: Math.ceil(columns / columnsPerBand) }, (_, band) =>
    drawBand(grid, band, Math.min(columnsPerBand, columns - band * columnsPerBand)),
  );
  const legend = [
    `Across: slots${slotsPerColumn > 1 ? `, ${slotsPerColumn} to a column` : ''}.`,
    'Down: channel offsets. Orange: into the sink.',
    grid.isLabeled ? 'Labels: sender→receiver, or the sender.' : 'Darker: more links at once.',
  ];
  const drawn = [...boxes.values()].map((box) => drawBox(grid, box, sink));
  const markup = [heading(title, legend.join(' ')), ...bands, ...drawn].join('\n');
  return { height: bandTop(grid, bands.length), markup };
}
