import type { DrawablePlan } from './drawable-plan.js';
import {
  COLORS,
  element,
  heading,
  HEADING_HEIGHT,
  MARGIN,
  shortened,
  text,
  WIDTH,
  type Panel,
} from './markup.js';

const MAX_BARS = 20;
const ROW_HEIGHT = 18;
const BAR = { left: MARGIN + 110, width: WIDTH - 2 * MARGIN - 110 - 190 };

/** A bar for each of the batteries that end first. No panel if the plan forecasts no life. */
export function lifePanels({ nodes }: DrawablePlan): Panel[] {
  const batteries = nodes
    .flatMap(({ id, dutyCycle = 0, lifetimeYears: years }) =>
      years && years > 0 ? { id, dutyCycle, years } : [],
    )
    .sort((a, b) => a.years - b.years);
  if (batteries.length === 0) return [];
  const shown = batteries.slice(0, MAX_BARS);
  const longest = shown[shown.length - 1].years;
  const bars = shown.map(({ id, dutyCycle, years }, row) => {
    const [y, width] = [HEADING_HEIGHT + row * ROW_HEIGHT, (BAR.width * years) / longest];
    const figures = `${years.toPrecision(3)} years, radio on ${(100 * dutyCycle).toFixed(3)}%`;
    return (
      text(BAR.left - 6, y + 11, shortened(id, 16), { 'text-anchor': 'end' }) +
      element('rect', { x: BAR.left, y, width, height: ROW_HEIGHT - 4, fill: COLORS.node }) +
      text(BAR.left + width + 6, y + 11, figures)
    );
  });
  const title = heading(
    'Forecast battery life',
    `The ${shown.length} of ${batteries.length} batteries that end first.`,
  );
  return [
    {
      height: HEADING_HEIGHT + (shown.length + 1) * ROW_HEIGHT,
      markup: [title, ...bars].join('\n'),
    },
  ];
}
