import { createNetwork, type NetworkNode } from '@motewise/radio';

/** `'ab3 bc4'` is a link of 3 m between a and b, and one of 4 m between b and c. */
export function lengths(text: string, anchors: Record<string, number[]> = {}) {
  const nodes: NetworkNode[] = Object.entries(anchors).map(([id, [x, y, z]]) => ({ id, x, y, z }));
  const links = text
    .split(' ')
    .filter(Boolean)
    .map((link) => ({ from: link[0], to: link[1], distanceM: Number(link.slice(2)) }));
  return createNetwork({ nodes, links });
}

export const apart = (a: number[], b: number[]) =>
  Math.hypot(...a.map((value, axis) => value - b[axis]));

/** The true distances of the pairs that `joins` picks. Nodes are named by number. */
export function measure(points: number[][], joins: (later: number, earlier: number) => boolean) {
  const links = points.flatMap((point, at) =>
    points
      .slice(0, at)
      .flatMap((other, to) =>
        joins(at, to) ? { from: `${at}`, to: `${to}`, distanceM: apart(point, other) } : [],
      ),
  );
  return createNetwork({ nodes: points.map((_, at) => ({ id: `${at}` })), links });
}
