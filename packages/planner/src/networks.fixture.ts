import { createRandom } from '@motewise/core';
import { createNetwork, type Link, type Network } from '@motewise/radio';

/** Two nodes, their delivery ratio both ways (default 1), and their RSSI if it is known. */
export type Pair = readonly [a: string, b: string, pdr?: number, rssiDbm?: number];

export function linked(pairs: readonly Pair[]): Network {
  const links = pairs.flatMap(([a, b, pdr = 1, rssiDbm]) => [
    { from: a, to: b, pdr, rssiDbm },
    { from: b, to: a, pdr, rssiDbm },
  ]);
  return createNetwork({ links });
}

const numbers = (count: number): number[] => [...Array(count).keys()];

// In each shape, node "0" is the natural sink and `sensors` counts the others.

export function line(sensors: number, pdr = 1): Network {
  return linked(numbers(sensors).map((at) => [`${at}`, `${at + 1}`, pdr]));
}

export function star(sensors: number, pdr = 1): Network {
  return linked(numbers(sensors).map((at) => ['0', `${at + 1}`, pdr]));
}

export function clique(sensors: number, pdr = 1): Network {
  return linked(
    numbers(sensors + 1).flatMap((a) => numbers(a).map((b): Pair => [`${b}`, `${a}`, pdr])),
  );
}

/** Links without geometry: one-way, lopsided, silent, at the threshold, with and without an RSSI. */
export function tangle(nodes: number, seed: number): Network {
  const random = createRandom(seed);
  const density = 0.3 + 0.7 * random.float();
  const links: Link[] = [];
  for (const from of numbers(nodes)) {
    for (const to of numbers(nodes)) {
      if (from === to) continue;
      const anchored = from + to === 1;
      if (!anchored && random.float() > density) continue;
      const pdr = [1, 0.5, 0.9, 0.99, 0, random.float()][random.int(anchored ? 4 : 6)];
      const rssiDbm = random.int(4) === 0 ? undefined : -50 - 40 * random.float();
      links.push({ from: `${from}`, to: `${to}`, pdr, rssiDbm });
    }
  }
  return createNetwork({ nodes: numbers(nodes).map((id) => ({ id: `${id}` })), links });
}
