import { createRandom } from '@motewise/core';

function randomRequests(nodeCount: number, count: number, seed: number) {
  const random = createRandom(seed, 1);
  return Array.from({ length: count }, () => {
    const [from, to] = random.shuffle([...Array(nodeCount).keys()]).map(String);
    return { from, to };
  });
}

/** Nodes uniform in a square, and requests between random pairs. */
export function scatter(count: number, sideM: number, requests: number, seed: number) {
  const random = createRandom(seed);
  const nodes = Array.from({ length: count }, (_, at) => ({
    id: String(at),
    x: sideM * random.float(),
    y: sideM * random.float(),
  }));
  return { nodes, requests: randomRequests(count, requests, seed) };
}

/** Nodes in a row, and one request from end to end. */
export function line(count: number, gapM: number) {
  const nodes = Array.from({ length: count }, (_, at) => ({ id: String(at), x: at * gapM, y: 0 }));
  return { nodes, requests: [{ from: '0', to: String(count - 1) }] };
}

/** The video paper's 7 × 7 grid, with streams between random pairs. */
export function grid(streams: number, seed: number) {
  const nodes = Array.from({ length: 49 }, (_, at) => ({
    id: String(at),
    x: (1000 / 7) * (at % 7),
    y: (1000 / 7) * Math.floor(at / 7),
  }));
  return { nodes, requests: randomRequests(49, streams, seed) };
}

/** Its circle of 24 nodes, on which each stream starts where the last one ends. */
export function circle(streams: number) {
  const nodes = Array.from({ length: 24 }, (_, at) => ({
    id: String(at),
    x: 500 * Math.cos((at * Math.PI) / 12),
    y: 500 * Math.sin((at * Math.PI) / 12),
  }));
  const end = (at: number) =>
    String((Math.ceil(24 / streams) + at * Math.floor(24 / streams)) % 24);
  return {
    nodes,
    requests: Array.from({ length: streams }, (_, at) => ({ from: end(at), to: end(at + 1) })),
  };
}
