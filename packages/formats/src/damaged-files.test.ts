import { InputError } from '@motewise/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { save } from './files.fixture.js';
import {
  readBarrierSensors,
  readDimacs,
  readJson,
  readNetwork,
  readOrLibrary,
  readPairs,
  readSeries,
} from './index.js';

const TSPLIB = 'DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 1.5 2\n2 3 4\n';
const SLIPS = ['', '\n', ',', ';', ' ', '"', '-', '0', '1e999', '%', '#', 'Total', '{', 'é'];

test.each([
  ['nodes', readNetwork, 'id,x,y,role,offline\na,1.5,2,sink,no\nb,3,4,,\nTotal,4.5,6,,\n'],
  ['links', readNetwork, 'src,dst,tq,etx,lqi,snr\na,b,0.5,2,80,3\nb,a,,,,-4\n'],
  ['K7', readNetwork, '{"channels":[11]}\ndatetime,src,dst,channel,pdr\nnow,0,1,11,0.9\n'],
  ['TSPLIB', readNetwork, TSPLIB],
  ['DIMACS', readDimacs, 'p edge 3 2\nn 1 5\ne 1 2\ne 2 3\n'],
  ['OR-Library', readOrLibrary, '2 1\n5 10\n5 20\n3\n1 2\n'],
  [
    'series',
    (path) => readSeries([path]),
    'time,a,b\n2024-01-13 10:00,1.5,2\n2024-01-14 10:00,3,4\n',
  ],
  ['METIS', readNetwork, '% c\n3 2 011\n1 2 5\n1 1 5 3 5\n1 2 5\n'],
  ['Matrix Market', readNetwork, '%%MatrixMarket matrix coordinate real general\n2 2 1\n2 1 0.5\n'],
  ['an edge list', readNetwork, 'a b 0.5\nb c 1\n'],
  ['a ruled table', readNetwork, '|src|dst|sent|lost|\n|---|---|---|---|\n|a|b|9|1|\n'],
  ['JSON lists', readNetwork, '{"nodes":[{"id":"a","lat":1,"lon":2}],"edges":[["a","b"]]}'],
  [
    'InfluxDB',
    (path) => readSeries([path]),
    '#group,a\n,result,table,_time,_value,k\n,,0,23:59,1 V,a\n,,1,00:01,2 V,b\n',
  ],
  [
    'a history',
    (path) => readSeries([path]),
    'entity_id,state,last_changed\na,1,1\na,unknown,2\nb,2,3\n',
  ],
  ['pairs', (path) => readPairs(path, new Set('ab')), 'src,dst,power\na,b,-3\n'],
  ['sensors', readBarrierSensors, 'id,x,y,radius\na,1,2,3\n'],
  ['JSON', readJson, '{"a":[1,"b\\"",{"c":null}]}'],
])('%s: after any slips, a file gives finite numbers or an InputError', async (_, read, sample) => {
  await read(save(sample).paths[0]);
  const slip = fc.tuple(fc.nat(sample.length), fc.nat(3), fc.constantFrom(...SLIPS));
  await fc.assert(
    fc.asyncProperty(fc.array(slip, { minLength: 1, maxLength: 3 }), async (slips) => {
      const text = slips.reduce(
        (all, [at, cut, typed]) => all.slice(0, at) + typed + all.slice(at + cut),
        sample,
      );
      const outcome = await read(save(text).paths[0]).catch((error) => error);
      if (outcome instanceof Error) return void expect(outcome).toBeInstanceOf(InputError);
      JSON.stringify(outcome, (_, value) => {
        if (typeof value === 'number' && read !== readJson)
          expect(Number.isFinite(value)).toBe(true);
        return value;
      });
    }),
    { seed: 1, numRuns: 80 },
  );
});
