import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { save } from './files.fixture.js';
import { InputError, readFacilityInput, readOrLibrary } from './index.js';

const FILE = ' 2 2 \n 50 7500. \n 50 0. \n 146 \n 1.25000 \n 20.5 \n 87 \n 3 4 \n';
const table = {
  facilities: [
    { id: '1', openingCost: 7500 },
    { id: '2', openingCost: 0 },
  ],
  clients: [
    { id: '1', costs: [1.25, 20.5], demand: 146 },
    { id: '2', costs: [3, 4], demand: 87 },
  ],
};

test.each([
  ['as published', FILE],
  ['with the word in place of a capacity', FILE.replaceAll(' 50 ', ' capacity ')],
  ['from Windows', `\ufeff${FILE.replaceAll('\n', '\r\n')}`],
  ['with a comment and tabs', `# two by two\n${FILE.replaceAll(' ', '\t')}`],
  ['with decimal commas', FILE.replaceAll('.', ',')],
  ['packed', gzipSync(FILE)],
])('recognizes and reads a file %s', async (_, content) => {
  expect(await readFacilityInput(save(content).paths)).toEqual({ table });
});

test.each([
  [
    FILE.replace('3 4', '3'),
    'a:8: ends before the cost of client 2 at facility 2; the file may be truncated',
  ],
  [`${FILE}9\n`, 'a:9: "9" follows the last of 2 clients'],
  [
    FILE.replace('20.5', '2O'),
    'a:6: the cost of client 1 at facility 2 must be a number, at least 0; found "2O"',
  ],
  [FILE.replace('7500.', '-1'), 'a:2: the cost of facility 1 must be a number, at least 0'],
  [FILE.replace('7500.', '7,500'), 'a:2: the cost of facility 1 has an ambiguous decimal mark'],
  ['0 2\n', 'a:1: the number of facilities must be a whole number above 0'],
  ['5000 5000\n', 'a:1: 5000 × 5000 costs are past the limit of 20000000'],
])('names the place of a fault %#', async (content, message) => {
  const { paths, withoutFolder } = save(content);
  const error = await readOrLibrary(paths[0]).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(withoutFolder(error.message)).toContain(message);
});

test('other files are a network, and do not merge with a table', async () => {
  const { paths } = save('id,x,y\na,0,0\n', FILE);
  expect(await readFacilityInput([paths[0]])).toMatchObject({ network: { nodes: [{ id: 'a' }] } });
  await expect(readFacilityInput(paths)).rejects.toThrow('an OR-Library file cannot be merged');
});
