import { quote } from '@motewise/core';
import { createPointIndex, distance } from '@motewise/geometry';
import { isPlaced, type NetworkNode } from '@motewise/radio';

/** An unknown height is not sea level. Where only some nodes have one, the others take their nearest's. */
export function withKnownHeights(
  nodes: readonly NetworkNode[],
  warn: (reason: string) => void,
): readonly NetworkNode[] {
  const placed = nodes.filter(isPlaced);
  const [known, unknown] = [
    placed.filter(({ z }) => z !== undefined),
    placed.filter(({ z }) => z === undefined),
  ];
  const atSea = known.find(({ z, lat }) => z === 0 && lat !== undefined);
  if (atSea && known.some(({ z }) => z !== 0) && known.every(({ z = 0 }) => z === 0 || z > 100)) {
    warn(
      `${quote(atSea.id)} has an altitude of 0, far below the others; if it is not known, leave it empty`,
    );
  }
  if (known.length === 0 || unknown.length === 0) return nodes;
  warn(
    `the height of ${unknown.length} of the placed nodes, such as ${quote(unknown[0].id)}, is not known; each takes that of the nearest node with one`,
  );
  const points = known.map(({ x, y }) => ({ x, y }));
  const index = createPointIndex(points);
  return nodes.map((node) => {
    if (!isPlaced(node) || node.z !== undefined) return node;
    let near: number[] = [];
    for (let radiusM = 1; near.length === 0; radiusM *= 2) near = index.within(node, radiusM);
    const nearest = near.reduce((best, at) =>
      distance(points[at], node) < distance(points[best], node) ? at : best,
    );
    return { ...node, z: known[nearest].z };
  });
}
