import { createRandom } from '@motewise/core';
import { distance } from '@motewise/geometry';
import { expect, test } from 'vitest';
import { Channel, type Sending } from './channel.js';

test.each([1, 2, 3, 4, 5])("delivers what the paper's inequality allows, seed %i", (seed) => {
  const random = createRandom(seed);
  const [alpha, beta, c, noise, rangeM] = [3, 1.5, 2.5, 1e-9, 7];
  const points = Array.from({ length: 300 }, () => ({
    x: 90 * random.float(),
    y: 90 * random.float(),
  }));
  const sendings = [...Array(10).keys()].map((sender): Sending => ({
    sender,
    reach: sender < 2 ? 3 : 1,
    message: { kind: 'wake', from: `${sender}` },
  }));
  const listening = Uint8Array.from(points, (_, node) => Number(node >= sendings.length));

  const signal = ({ sender, reach }: Sending, at: number) =>
    (c * noise * beta * (reach * rangeM) ** alpha) / distance(points[sender], points[at]) ** alpha;
  const expected = sendings.flatMap((own) =>
    [...points.keys()]
      .filter((at) => listening[at] && signal(own, at) >= c * noise * beta)
      .filter((at) => {
        const rest = sendings.reduce(
          (sum, other) => sum + (other === own ? 0 : signal(other, at)),
          0,
        );
        return signal(own, at) / (noise + rest) >= beta;
      })
      .map((at) => [own.sender, at]),
  );
  const heard: number[][] = [];
  const channel = new Channel(points, rangeM, {
    pathLossExponent: alpha,
    threshold: beta,
    margin: c,
  });
  channel.deliver(sendings, listening, (at, { sender }) => heard.push([sender, at]));
  expect(heard).toEqual(expected);
  expect(heard.length).toBeGreaterThan(10);
});
