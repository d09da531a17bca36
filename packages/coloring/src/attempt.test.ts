import { createBudget, createRandom, type Budget } from '@motewise/core';
import { anyGraph } from '@motewise/test-graphs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Attempt } from './attempt.js';
import { chromaticNumber } from './brute-force.fixture.js';
import { checkColoring } from './check-coloring.js';
import { evictionSearch } from './eviction-search.js';
import { searchExhaustively } from './exhaustive-search.js';
import { UNCOLORED } from './first-fit.js';
import { tabuSearch } from './tabu-search.js';

const exhaustiveSearch = (attempt: Attempt) => (budget: Budget) =>
  searchExhaustively(attempt, budget);

test.each([
  ['eviction', evictionSearch, 'undecided'],
  ['tabu', tabuSearch, 'undecided'],
  ['exhaustive', exhaustiveSearch, 'impossible'],
])('%s search alone reaches the chromatic number and no lower', (_, search, failure) => {
  fc.assert(
    fc.property(anyGraph(14), (graph) => {
      fc.pre(graph.targets.length > 0);
      const start = new Int32Array(graph.ids.length).fill(UNCOLORED);
      const run = (count: number) =>
        search({ graph, count, start, clique: [], random: createRandom() })(createBudget({}, 3e5));
      const count = chromaticNumber(graph);
      const found = run(count) as Int32Array;
      expect(checkColoring(graph, Object.fromEntries(found.entries())).faults).toEqual([]);
      expect(Math.max(...found)).toBe(count - 1);
      expect(run(count - 1)).toBe(failure);
    }),
  );
});
