import { markup, type Html } from './html.js';
import type { Layout } from './layout.js';

/** The least width in pixels at which each class of label shows: on a phone, on a desk, zoomed. */
const TIERS = [
  ['phone', 320],
  ['desk', 760],
  ['near', 2400],
] as const;
const MAX_LABELS = 1500;
const MAX_CHARACTERS = 16;
const CHARACTER_WIDTH = 6.6;
const HEIGHT = 15;
const GAP = 8;

/** Addresses differ at their end, and names mostly at their start. */
function shortened(name: string): string {
  if (/^(?:0x)?[\da-f:-]{12,}$/i.test(name)) return `…${name.slice(-5)}`;
  const characters = [...name];
  if (characters.length <= MAX_CHARACTERS) return name;
  return `${characters.slice(0, 10).join('')}…${characters.slice(-5).join('')}`;
}

/** Labels as many of `nodes` as fit, the first ones first. The `quiet` are labelled only if few, or zoomed. */
export function drawLabels(
  { spots, aspect }: Layout,
  names: readonly string[],
  nodes: readonly number[],
  quiet: readonly number[],
): Html[] {
  const loud = new Set(nodes);
  const labels = [...new Set([...nodes, ...quiet])]
    .flatMap((node) => {
      const spot = spots.get(node);
      return spot
        ? {
            ...spot,
            node,
            text: shortened(names[node].replace(/^node (?=\d+$)/, '')),
            isLeft: spot.x > 0.7,
            tiers: [] as string[],
          }
        : [];
    })
    .slice(0, MAX_LABELS);
  for (const [tier, width] of TIERS) {
    const taken: { left: number; right: number; top: number }[] = [];
    for (const { node, x, y, text, isLeft, tiers } of labels) {
      if (tier !== 'near' && spots.size > 60 && !loud.has(node)) continue;
      const span = GAP + CHARACTER_WIDTH * text.length;
      const left = x * width - (isLeft ? span : GAP);
      const box = { left, right: left + span + GAP, top: (y * width) / aspect };
      if (
        taken.some(
          (other) =>
            other.left < box.right &&
            box.left < other.right &&
            Math.abs(other.top - box.top) < HEIGHT,
        )
      )
        continue;
      taken.push(box);
      tiers.push(tier);
    }
  }
  return labels
    .filter(({ tiers }) => tiers.length > 0)
    .map(
      ({ x, y, text, isLeft, tiers }) =>
        markup`<text class="${tiers.join(' ')}" x="${share(x)}" y="${share(y)}" dx="${isLeft ? -GAP : GAP}" dy="4" text-anchor="${isLeft ? 'end' : 'start'}">${text}</text>`,
    );
}

/** Coordinates are percentages, so that dots and words keep their size on any screen. */
export function share(value: number): string {
  return `${(100 * value).toFixed(2)}%`;
}
