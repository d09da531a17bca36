import { routeOf } from '../api/site.js';
import { QUALITIES, qualityOf, radiusOf, type Frame } from './scene.js';

type Pair = readonly [one: number, other: number, ...unknown[]];

interface Stroke {
  readonly color: string;
  readonly width: number;
  readonly alpha?: number;
  readonly dash?: readonly number[];
}

/** Draws those of the lines that may be in view. */
function strokePairs({ pen, spots, camera }: Frame, pairs: readonly Pair[], stroke: Stroke): void {
  pen.save();
  pen.strokeStyle = stroke.color;
  pen.lineWidth = stroke.width;
  pen.globalAlpha = stroke.alpha ?? 1;
  pen.setLineDash([...(stroke.dash ?? [])]);
  for (const [one, other] of pairs) {
    const [from, to] = [spots[one], spots[other]];
    if (!camera.shows(from, Math.abs(from.x - to.x) + Math.abs(from.y - to.y))) continue;
    pen.beginPath();
    pen.moveTo(from.x, from.y);
    pen.lineTo(to.x, to.y);
    pen.stroke();
  }
  pen.restore();
}

function strokeByQuality(
  frame: Frame,
  links: Frame['site']['links'],
  width: number,
  alpha: number,
): void {
  QUALITIES.forEach(({ color, dash }, quality) => {
    const pairs = links.filter(([, , percent]) => qualityOf(percent) === quality);
    strokePairs(frame, pairs, { color: frame.palette[color], width, alpha, dash });
  });
}

export function paintLinks(frame: Frame): void {
  const { nodes, links } = frame.site;
  const isUp = (node: number): boolean => nodes[node].state !== 'offline';
  const alpha = frame.selected === undefined && !frame.layers.has('Tree') ? 0.6 : 0.2;
  strokeByQuality(
    frame,
    links.filter(([one, other]) => isUp(one) && isUp(other)),
    1,
    alpha,
  );
}

export function paintClusters(frame: Frame): void {
  const spokes = frame.site.nodes.flatMap(({ index, clusterHead }): Pair[] =>
    clusterHead === undefined ? [] : [[index, clusterHead]],
  );
  strokePairs(frame, spokes, { color: frame.palette.head, width: radiusOf(frame), alpha: 0.22 });
}

/** A branch that carries much is thick, and one to or from a dead node is dashed. */
export function paintTree(frame: Frame): void {
  const { site, palette, rerouted } = frame;
  const [twigs, trunks, broken, moved]: Pair[][] = [[], [], [], []];
  const trunkLoad = Math.sqrt(site.nodes.length);
  for (const { id, index, parent, state, descendants } of site.nodes) {
    if (parent === undefined) continue;
    const isCut = state === 'offline' || site.nodes[parent].state === 'offline';
    const whole = descendants >= trunkLoad ? trunks : twigs;
    (isCut ? broken : whole).push([index, parent]);
    if (!isCut && rerouted.has(id)) moved.push([index, parent]);
  }
  const width = frame.spacing < 60 ? 1 : 1.5;
  strokePairs(frame, moved, { color: palette.accent, width: width + 7, alpha: 0.25 });
  strokePairs(frame, twigs, { color: palette.accent, width, alpha: 0.8 });
  strokePairs(frame, trunks, { color: palette.accent, width: width + 1.2 });
  strokePairs(frame, broken, { color: palette.muted, width, dash: [3, 5] });
}

/** The selected node's links, and its route to the sink. */
export function paintSelection(frame: Frame, selected: number): void {
  const { site, palette } = frame;
  if (site.nodes[selected].state === 'offline') return;
  const route = routeOf(site.nodes, selected);
  const steps = route.slice(1).map((node, at): Pair => [route[at], node]);
  strokeByQuality(
    frame,
    site.links.filter(([one, other]) => one === selected || other === selected),
    1.3,
    0.9,
  );
  strokePairs(frame, steps, { color: palette.text, width: 3 });
}
