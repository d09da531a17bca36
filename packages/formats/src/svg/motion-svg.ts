import { fit, type Spot } from './layout.js';
import { COLORS, element, heading, rounded, svgDocument, tooltip } from './markup.js';

export interface DrawableMotion {
  readonly title: string;
  readonly legend: string;
  /** Each has its position in every frame, or one position if it stays. Those and the marked ones are orange. */
  readonly tracks: readonly {
    readonly id: string;
    readonly points: readonly Spot[];
    readonly isMarked?: boolean;
  }[];
}

const SECONDS = 10;
/** The last frame is held for this share of the frames before the loop starts again. */
const PAUSE = 0.15;

function drawTrack(id: string, spots: readonly Spot[], radius: number, isMarked?: boolean): string {
  const [start, end] = [spots[0], spots[spots.length - 1]];
  const dot = (at: Spot, fill: string, ...children: string[]): string =>
    element('circle', { cx: at.x, cy: at.y, r: radius, fill }, tooltip(id), ...children);
  if (spots.length === 1) return dot(start, COLORS.sink);
  const held = [...spots, ...Array<Spot>(Math.ceil(PAUSE * spots.length)).fill(end)];
  const animations = (['x', 'y'] as const).map((axis) =>
    element('animate', {
      attributeName: `c${axis}`,
      values: held.map((spot) => Math.round(10 * spot[axis]) / 10).join(';'),
      dur: `${SECONDS}s`,
      repeatCount: 'indefinite',
    }),
  );
  const d = `M${spots.map(({ x, y }) => `${rounded(x)} ${rounded(y)}`).join('L')}`;
  const trail = element('path', { d, fill: 'none', stroke: COLORS.faint, 'stroke-opacity': 0.5 });
  return trail + dot(start, '#ccc') + dot(end, isMarked ? COLORS.sink : COLORS.node, ...animations);
}

/** Animates things that move, over their trails. A viewer that does not animate shows the start and the end. */
export function motionSvg({ title, legend, tracks }: DrawableMotion): string {
  const { spots, height } = fit(tracks.flatMap(({ points }) => points));
  const radius = tracks.length > 300 ? 2 : 4;
  let taken = 0;
  const drawn = tracks
    .filter(({ points }) => points.length > 0)
    .map(({ id, points, isMarked }) =>
      drawTrack(id, spots.slice(taken, (taken += points.length)), radius, isMarked),
    );
  return svgDocument([{ height, markup: [heading(title, legend), ...drawn].join('\n') }]);
}
