// Lifetimes for each sensor on a uniform line, and barriers in uniform fields.
import { createRandom } from '@motewise/core';
import {
  barrierResilience,
  barrierThickness,
  checkBreach,
  checkSchedule,
  greedyLifetime,
  log2RoundRobin,
  longestLifetime,
  roundRobin,
  type BarrierSensor,
  type Lifetime,
  type LineSensor,
} from '@motewise/coverage';
import { report } from '@motewise/test-support/bench';

const ALGORITHMS: Record<string, (line: LineSensor[]) => Lifetime | Promise<Lifetime>> = {
  RoundRobin: (line) => roundRobin(line, 1),
  log2: (line) => log2RoundRobin(line, 1),
  'optimized log2': (line) => log2RoundRobin(line, 1, { shrink: 'optimal' }),
  Greedy: (line) => greedyLifetime(line, 1),
  default: (line) => longestLifetime(line, 1),
};

const random = createRandom(1);
for (const count of [20, 200, 2000, 100_000]) {
  const line = Array.from({ length: count }, (_, at) => ({ id: String(at), x: random.float() }));
  for (const [name, solve] of Object.entries(ALGORITHMS)) {
    if (name === 'Greedy' && count > 2000) continue;
    const startMs = performance.now();
    const result = await solve(line);
    const seconds = (performance.now() - startMs) / 1000;
    if (!checkSchedule(line, 1, result).valid) throw new Error(`${name}: invalid schedule`);
    report(
      `${count} sensors, ${name}`,
      result.lifetime / count,
      'each',
      name === 'default' && count >= 2000 ? { atLeast: 1.791 } : {},
    );
    if (name !== 'default') continue;
    report(`${count} sensors, bound`, result.upperBound / count, 'each');
    report(`${count} sensors, default: time`, seconds, 's');
  }
}

for (const [kind, count, side] of [
  ['disks', 300, 9],
  ['disks', 2000, 25],
  ['segments', 300, 6],
  ['segments', 1000, 11],
] as const) {
  const sensors = Array.from({ length: count }, (_, at): BarrierSensor => {
    const [id, x, y, angle] = [
      String(at),
      side * random.float(),
      side * random.float(),
      Math.PI * random.float(),
    ];
    return kind === 'disks'
      ? { id, x, y, radius: 0.5 }
      : { id, from: { x, y }, to: { x: x + 1.5 * Math.cos(angle), y: y + 1.5 * Math.sin(angle) } };
  });
  const [start, target] = [
    { x: 0.3 * side, y: 0.5 * side },
    { x: 0.7 * side, y: 0.5 * side },
  ];
  const startMs = performance.now();
  const result = await barrierResilience(sensors, start, target);
  report(`${count} ${kind}: time for the resilience`, (performance.now() - startMs) / 1000, 's');
  if (!checkBreach(sensors, result).valid) throw new Error(`${count} ${kind}: the path is seen`);
  report(`${count} ${kind}: resilience`, result.resilience, '');
  report(`${count} ${kind}: lower bound`, result.lowerBound, '');
  report(`${count} ${kind}: thickness`, barrierThickness(sensors, start, target), '');
}
