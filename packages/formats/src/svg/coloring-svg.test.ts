import { createGraph } from '@motewise/graph';
import { expect, test } from 'vitest';
import { coloringSvg, nodeSetSvg } from '../index.js';
import { shapes } from './drawing.fixture.js';

const graph = createGraph(['a', '<b>', 'c', 'constructor'], [['a', '<b>']]);
const fills = (svg: string) =>
  Object.fromEntries(shapes(svg, 'circle').map(({ title, fill }) => [title, fill]));

test('nodes of one color look alike, and a bar counts them', () => {
  const svg = coloringSvg(graph, { a: 0, '<b>': 1, c: 0 });
  const { 'a: 0': a, '&#60;b&#62;: 1': b, 'c: 0': c } = fills(svg);
  expect(shapes(svg, 'rect').slice(1)).toMatchObject([
    { title: 'color 0: 2', fill: a },
    { title: 'color 1: 1', fill: b },
  ]);
  expect([a === c, a === b]).toEqual([true, false]);
  expect(shapes(svg, 'path').map(({ title }) => title)).toContain('constructor: none');
});

test('a set stands out from the other nodes', () => {
  const { a, c, constructor } = fills(nodeSetSvg(graph, { title: 'Set', nodes: ['a', 'c'] }));
  expect([a === c, a === constructor]).toEqual([true, false]);
});

test('an empty graph is drawn without a gap in its numbers', () => {
  expect(coloringSvg(createGraph([], []), {})).not.toMatch(/NaN|Infinity/);
});
