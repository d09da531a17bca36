import { execFileSync } from 'node:child_process';
import { needTool } from '@motewise/test-support';
import { expect, test } from 'vitest';
import type { DrawablePlan } from './drawable-plan.js';
import { dotsById, shapes } from './drawing.fixture.js';
import { planSvg } from './plan-svg.js';

/** Node 0 is the sink, and each other node sends once. */
function planOf(ids: string[], parentOf: (node: number) => number): DrawablePlan {
  const nodes = ids.map((id, at) => ({ id, parent: at === 0 ? null : ids[parentOf(at)] }));
  const cells = nodes.slice(1).map(({ id, parent }, slot) => ({
    slot,
    channelOffset: slot % 16,
    from: id,
    to: parent ?? '',
  }));
  return { sink: ids[0], frameSlots: cells.length, nodes, cells };
}

const small = planOf([...'sabcd'], (node) => (node - 1) >> 1);

test('without positions, children are drawn below their parents and apart', () => {
  const svg = planSvg(small);
  const { a, b, c, d } = dotsById(svg);
  expect([a.y, c.y, (c.x + d.x) / 2]).toEqual([b.y, d.y, a.x]);
  expect(c.y).toBeGreaterThan(a.y);
  expect(d.x - c.x).toBeGreaterThan(20);
  expect(shapes(svg, 'line')).toHaveLength(4);
});

test('slots run across and channel offsets down', () => {
  const cells = [
    [0, 0],
    [2, 0],
    [0, 3],
  ].map(([slot, channelOffset]) => ({ slot, channelOffset, from: 'a', to: 's' }));
  const [first, later, lower] = shapes(planSvg({ ...small, cells }), 'rect').filter(({ title }) =>
    title?.startsWith('slot'),
  );
  expect([later.y, lower.x]).toEqual([first.y, first.x]);
  expect(later.x - first.x).toBeCloseTo(2 * (+first.width + 1));
  expect(lower.y - first.y).toBeCloseTo(3 * (+first.height + 1));
});

const hostile = planOf(['</text><script>', '"&\0\ud800]]>', '__proto__', '😀'.repeat(40)], () => 0);

test('ids stay text', () => {
  const svg = planSvg(hostile);
  expect(svg).not.toContain('<script');
  expect(svg).toContain('&#60;/text&#62;&#60;script&#62;');
});

test('an XML parser accepts the drawing whatever the ids', (context) => {
  const renderer = needTool(context, 'rsvg-convert', 'librsvg2-bin');
  const image = execFileSync(renderer, ['--width=50'], { input: planSvg(hostile) });
  expect(image.toString('latin1', 1, 4)).toBe('PNG');
});

test('a plan with a cycle, an unknown parent and a cell outside the frame is still drawn', () => {
  const nodes = [
    { id: 'a', parent: 'b' },
    { id: 'b', parent: 'a' },
    { id: 'c', parent: 'gone' },
  ];
  const cells = [{ slot: 9, channelOffset: 99, from: 'a', to: 'b' }];
  const svg = planSvg({ sink: 's', frameSlots: -1, nodes, cells, unreachable: ['d'] });
  expect(shapes(svg, 'path').map(({ title }) => title)).toEqual([...'abcd']);
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
});

test.each([
  ['chain', (node: number) => node - 1],
  ['bushy tree', (node: number) => node >> 2],
])('a %s of 10,000 nodes fits on a page', (_, parentOf) => {
  const svg = planSvg(
    planOf(
      Array.from({ length: 10_000 }, (_, at) => `n${at}`),
      parentOf,
    ),
  );
  const dots = Object.values(dotsById(svg));
  expect(dots.filter(({ x, y }) => x > 0 && x < 1000 && y > 0 && y < 1000)).toHaveLength(9999);
  expect(Number(shapes(svg, 'svg')[0].height)).toBeLessThan(2200);
});
