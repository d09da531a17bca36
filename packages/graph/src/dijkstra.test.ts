import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Dijkstra } from './dijkstra.js';

const COUNT = 8;
const node = fc.nat(COUNT - 1);
const arcLists = fc.array(fc.tuple(node, node, fc.nat(5)), { maxLength: 30, size: 'max' });

function run(search, arcs, source, most = Infinity) {
  const order = [];
  search.reach(source, 0);
  for (let at = search.next(); at >= 0 && order.push(at) < most; at = search.next()) {
    for (const [arc, [from, to, length]] of arcs.entries())
      if (from === at) search.reach(to, search.distances[at] + length, arc);
  }
  return order;
}

test('distances are those of Bellman and Ford, even after a search that was cut short', () => {
  fc.assert(
    fc.property(arcLists, node, node, (arcs, source, earlier) => {
      const expected = Array(COUNT).fill(Infinity).with(source, 0);
      for (let round = 0; round < COUNT; round++)
        for (const [from, to, length] of arcs)
          expected[to] = Math.min(expected[to], expected[from] + length);
      const search = new Dijkstra(COUNT);
      run(search, arcs, earlier, 2);
      search.reset();
      const order = run(search, arcs, source);

      expect([...search.distances]).toEqual(expected);
      expect(order.map((at) => expected[at])).toEqual(
        expected.filter(Number.isFinite).sort((a, b) => a - b),
      );
      for (const [at, arc] of search.via.entries()) {
        if (at === source || expected[at] === Infinity) expect(arc).toBe(-1);
        else expect(arcs[arc].slice(1)).toEqual([at, expected[at] - expected[arcs[arc][0]]]);
      }
    }),
  );
});
