import { expect, test } from 'vitest';
import { shapes } from './drawing.fixture.js';
import { costTableSvg, sinksSvg } from './placement-svg.js';

test('a node has the color of its sink, and one without a sink is a cross', () => {
  const nodes = ['<s>', 'a', 't', 'b', 'constructor'].map((id, x) => ({ id, x, y: x % 2 }));
  const assignment = { '<s>': '<s>', a: '<s>', t: 't', b: 't' };
  const svg = sinksSvg({ open: ['<s>', 't'], assignment, cost: 2 }, nodes);
  const fills = (name) => shapes(svg, name).flatMap(({ title, fill }) => (title ? fill : []));
  expect(new Set(fills('rect')).size).toBe(2);
  expect(fills('circle')).toEqual(fills('rect'));
  expect(shapes(svg, 'path').map(({ title }) => title)).toContain('constructor');
  expect(svg).not.toContain('<s>');
});

test('bars are as tall as the costs', () => {
  const facilities = ['1', '2'].map((id) => ({ id, openingCost: 10 }));
  const table = { facilities, clients: [{ id: '1', costs: [90, 30] }] };
  const svg = costTableSvg({ open: ['2'], assignment: { 1: '2' }, cost: 40 }, table);
  expect(
    shapes(svg, 'rect').flatMap(({ title, height }) => (title ? [[title, +height]] : [])),
  ).toEqual([
    ['1: would open for 10', 65],
    ['2: opens for 10', 65],
    ['2: serves 1 for 30', 195],
  ]);
});
