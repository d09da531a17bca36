import { expect, test } from 'vitest';
import { save } from './files.fixture.js';
import { readGraphInput } from './index.js';

const PAIR = 'c id,x,y\n\nC\n  P edge 2 1\ne 1 2\n';
const NODES = 'c,id,x,y\n0,p,1,2\n';

test('recognizes a DIMACS graph behind its comments', async () => {
  expect(await readGraphInput(save(PAIR).paths)).toMatchObject({
    dimacs: { graph: { ids: ['1', '2'] } },
  });
});

test('reads anything else as a network, whose ranges have added no links yet', async () => {
  expect(await readGraphInput(save(NODES).paths, { rangeM: 5 })).toMatchObject({
    network: { nodes: [{ id: 'p', x: 1, y: 2 }], links: [], rangeM: 5 },
  });
});

test('a named format wins over the content', async () => {
  const reading = readGraphInput(save(NODES).paths, { format: 'dimacs' });
  await expect(reading).rejects.toThrow(':2: expected "p edge NODES EDGES"');
});

test('refuses a DIMACS graph among other files', async () => {
  const reading = readGraphInput(save(NODES, PAIR).paths);
  await expect(reading).rejects.toThrow('b: a DIMACS graph cannot be merged');
});
