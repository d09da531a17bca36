import { expect, test } from 'vitest';
import { reachSvg } from '../index.js';
import { dotsById, shapes } from './drawing.fixture.js';

const legend = { lines: 'Lines are links', marks: '' };

test('a disk has the map’s scale', () => {
  const nodes = [
    { id: 'a', x: 0, y: 0 },
    { id: 'b', x: 3, y: 0 },
  ];
  const svg = reachSvg(nodes, {
    title: '',
    legend,
    edges: [['a', 'b']],
    radiiM: new Map([['a', 1.5]]),
  });
  const { a, b } = dotsById(svg);
  const disks = shapes(svg, 'circle').filter(({ title }) => title === undefined);
  expect(disks.map(({ r }) => Number(r))).toEqual([(b.x - a.x) / 2]);
});

test('without positions there are no disks, and the source and the missed stand out', () => {
  const nodes = ['s', 'm', 'n'].map((id) => ({ id }));
  const svg = reachSvg(nodes, {
    title: '',
    legend,
    edges: [],
    source: 's',
    missed: ['m'],
    radiiM: new Map([['n', 1]]),
  });
  expect(['rect', 'path', 'circle'].map((name) => shapes(svg, name).at(-1).title)).toEqual([
    's',
    'm',
    'n',
  ]);
  expect(shapes(svg, 'circle')).toHaveLength(1);
});
