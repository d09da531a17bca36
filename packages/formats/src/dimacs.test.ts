import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { createGraph } from '@motewise/graph';
import { needDataset, scratchFolder } from '@motewise/test-support';
import { expect, test } from 'vitest';
import { readDimacs } from './dimacs.js';

function read(content: string | Buffer, warnings: string[] = []) {
  const file = join(scratchFolder(), 'g.col');
  writeFileSync(file, content);
  return readDimacs(file, { onWarning: (message) => warnings.push(message) });
}

const CLEAN = 'c a path and a lone node\np edge 4 2\ne 1 2\ne 2 3\n';
const graph = createGraph(
  ['1', '2', '3', '4'],
  [
    ['1', '2'],
    ['2', '3'],
  ],
);

test.each([
  ['as specified', CLEAN],
  ['gzipped', gzipSync(CLEAN)],
  ['with CRLF, tabs and trailing blanks', 'p  col 4 2  \r\n\r\ne\t1\t2 \r\n e 3 2'],
  ['with each edge listed twice', 'p edge 4 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n'],
  ['with each edge counted twice', 'p edges 4 4\ne 1 2\nc---\ne 2 3\n'],
])('reads a graph %s', async (_, content) => {
  const warnings: string[] = [];
  expect(await read(content, warnings)).toEqual({ graph });
  expect(warnings).toEqual([]);
});

test('reads node weights', async () => {
  expect(await read(`${CLEAN}n 2 0.5\nn 4 7\n`)).toEqual({ graph, weights: [1, 0.5, 1, 7] });
});

test('warns of what it leaves out', async () => {
  const warnings: string[] = [];
  expect(await read('p edge 4 2\ne 1 2 9\ne 2 3\ne 4 4\n', warnings)).toEqual({ graph });
  expect(warnings.join()).toMatch(
    /:2: edge weights.*:4: edges from a node to itself.*:1: declares 2/,
  );
});

test.each([
  ['c only\n', 'g.col: has no line "p edge'],
  ['e 1 2\n', 'g.col:1: expected "p edge NODES EDGES"; found "e 1 2"'],
  ['p cnf 3 2\n', 'g.col:1: expected "p edge'],
  [
    'p edge 99999999999 0\n',
    'g.col:1: the number of nodes must be a whole number from 0 to 10000000',
  ],
  ['p edge 3 1\ne 0 1\n', 'g.col:2: a node must be a whole number from 1 to 3; found "0"'],
  ['p edge 3 1\ne 1 4\n', 'found "4"'],
  ['p edge 3 1\ne 1\n', 'g.col:2: expected "e NODE NODE"'],
  ['p edge 3 0\np edge 3 0\n', 'g.col:2: expected "e NODE NODE"'],
  ['p edge 3 0\nn 1 -2\n', 'g.col:2: a weight must be a number, at least 0'],
  ['p edge 3 3\ne 1 2\n', 'g.col:1: declares 3 edges but lists 1; the file may be truncated'],
])('refuses %j', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('finds the 728 pairs of squares on which two queens attack each other', async (context) => {
  const queens = await readDimacs(needDataset(context, 'dimacs/queen8_8.col'));
  expect(queens.graph.targets.length / 2).toBe(728);
});
