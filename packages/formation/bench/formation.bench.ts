// How rounds and distances grow when a formation doubles, and how a round's time grows with the swarm.
import { createRandom } from '@motewise/core';
import { formChain, gather, type ChainOptions, type Robot } from '@motewise/formation';
import { fastestOf, report } from '@motewise/test-support/bench';
import { ring } from '../src/shapes.fixture.js';

const SIZES = [100, 200];
const rangeM = 1;

function growth(name: string, figure: (size: number) => number, atMost?: number): void {
  const [small, large] = SIZES.map(figure);
  report(`${name}, ${SIZES[0]} robots`, small, '');
  report(`${name}, ${SIZES[1]} robots`, large, '');
  report(`${name}: exponent`, Math.log2(large / small), '', { atMost });
}

/** Links that point left and right in turn make Go-To-The-Middle swing; the bend gives it a way to go. */
function zigzag(count: number): Robot[] {
  return Array.from({ length: count }, (_, at) => ({
    id: String(at),
    x: 0.1 * at + 0.6 * (at % 2),
    y: 0.2 * count * Math.sin((Math.PI * at) / (count - 1)),
  }));
}

for (const strategy of ['synchronous-extended', 'asynchronous', 'asynchronous-extended'] as const) {
  growth(`Ring, ${strategy}: rounds`, (size) => gather(ring(size), { rangeM, strategy }).rounds);
}
const loop = (size: number, options: Partial<ChainOptions>): number =>
  formChain(ring(size + 10).slice(0, size), { rangeM, ...options }).rounds;
growth('Loop, middle: rounds', (size) => loop(size, {}));
growth('Loop, linear with 4 neighbors: rounds', (size) =>
  loop(size, { strategy: 'linear', neighbors: 4 }),
);
growth('Loop, hopper: rounds', (size) => loop(size, { strategy: 'hopper' }), 1.3);
for (const strategy of ['middle', 'bounded', 'bisector'] as const) {
  const distance = (size: number): number =>
    formChain(zigzag(size), { rangeM, strategy }).maxDistanceM;
  growth(`Zigzag, ${strategy}: longest way`, distance, strategy === 'middle' ? undefined : 1.2);
}

const [small, large] = [1000, 10_000].map((count) => {
  const [random, side] = [createRandom(1), Math.ceil(Math.sqrt(count))];
  const place = (cell: number): number => 0.4 * (cell + random.float());
  const robots = Array.from({ length: count }, (_, at) => ({
    id: String(at),
    x: place(at % side),
    y: place(Math.floor(at / side)),
  }));
  const { ms } = fastestOf(5, () => gather(robots, { rangeM, maxRounds: 5 }));
  report(`Set-up and five rounds of ${count} robots`, ms, 'ms');
  return ms;
});
report('10,000 robots over 1,000', large / small, '×', { atMost: 15 });
