import { envelopeOf, type Curves } from './envelope.js';
import { circleCrossings, turning, type Spot } from './unit-plane.js';

const HEIGHT = Math.sqrt(3) / 2;

/** An equilateral triangle of side 1, with its corners counter-clockwise. */
export interface Tile {
  readonly corners: readonly Spot[];
  readonly points: number[];
}

/** The triangles of a tiling of the plane that hold points. */
export function tilesOf(points: readonly Spot[]): Tile[] {
  const tiles = new Map<string, Tile>();
  points.forEach(({ x, y }, point) => {
    const [across, up] = [x - y / HEIGHT / 2, y / HEIGHT];
    const [column, row] = [Math.floor(across), Math.floor(up)];
    const isUpper = across - column + up - row > 1;
    const key = `${column} ${row} ${isUpper}`;
    if (tiles.get(key)?.points.push(point)) return;
    const corner = (i: number, j: number): Spot => ({
      x: column + i + (row + j) / 2,
      y: (row + j) * HEIGHT,
    });
    const corners = isUpper
      ? [corner(1, 0), corner(1, 1), corner(0, 1)]
      : [corner(0, 0), corner(1, 0), corner(0, 1)];
    tiles.set(key, { corners, points: [point] });
  });
  return [...tiles.values()];
}

/** Disks centered below the x axis, as curves above it. */
function capCurves(centers: readonly Spot[]): Curves {
  const feet = ({ x, y }: Spot): number[] => [x - Math.sqrt(1 - y * y), x + Math.sqrt(1 - y * y)];
  return {
    height: (disk, at) =>
      Math.max(0, centers[disk].y + Math.sqrt(Math.max(0, 1 - (at - centers[disk].x) ** 2))),
    crossings: (a, b) => [
      ...circleCrossings(centers[a], centers[b]).map(({ x }) => x),
      ...feet(centers[a]),
      ...feet(centers[b]),
    ],
  };
}

/** Sorts disks by the side of the tile that they lie beyond, and keeps each side's skyline, in order. */
export function skylinesOf(
  { corners }: Tile,
  centers: readonly Spot[],
  disks: readonly number[],
): { inside: number[]; skylines: number[][] } {
  let inside = [...disks];
  const skylines = corners.map((start, side) => {
    const end = corners[(side + 1) % 3];
    const turn = turning(Math.atan2(end.y - start.y, end.x - start.x));
    const seen = (disk: number): Spot =>
      turn({ x: centers[disk].x - start.x, y: centers[disk].y - start.y });
    const beyond = inside.filter((disk) => seen(disk).y < 0);
    inside = inside.filter((disk) => seen(disk).y >= 0);
    if (beyond.length === 0) return [];
    const curves = capCurves(beyond.map(seen));
    const { disks: arcs, ends } = envelopeOf(curves, 0, beyond.length);
    // Where no disk rises above the side, the envelope names an arbitrary one.
    const rises = (disk: number, arc: number): boolean =>
      curves.height(disk, Math.max(ends[arc - 1] ?? 0, Math.min(ends[arc], seen(beyond[disk]).x))) >
      1e-12;
    return [...new Set(arcs.filter(rises))].map((disk) => beyond[disk]);
  });
  return { inside, skylines };
}
