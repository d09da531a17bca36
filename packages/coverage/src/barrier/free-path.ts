import { borderCrossings } from './crossings.js';
import type { Point, Shape } from './shape.js';
import { Slabs, wayBetween, type Door } from './slabs.js';

const MAX_HALVINGS = 50;

const isBlocked = (shapes: readonly Shape[], a: Point, b: Point): boolean =>
  shapes.some(
    (shape) =>
      shape.left <= Math.max(a.x, b.x) &&
      shape.right >= Math.min(a.x, b.x) &&
      borderCrossings(shape, a, b).length > 0,
  );

/** Skips corners for as long as the straight way is clear, in ever smaller strides. */
function straighten(shapes: readonly Shape[], path: readonly Point[]): Point[] {
  const kept = [path[0]];
  for (let at = 0; at < path.length - 1; kept.push(path[at])) {
    let stride = path.length - 1 - at;
    while (stride > 1 && isBlocked(shapes, path[at], path[at + stride]))
      stride = Math.floor(stride * 0.75);
    at += stride;
  }
  return kept.length < path.length ? straighten(shapes, kept) : kept;
}

/** A path that touches no shape, where there is one. */
export function freePath(shapes: readonly Shape[], start: Point, target: Point): Point[] {
  if (!isBlocked(shapes, start, target)) return [start, target];
  const slabs = new Slabs(shapes, [start, target]);
  const [first, last] = [slabs.cellAt(start), slabs.cellAt(target)];
  // Searched from the target, so that each cell knows its door toward it.
  const exits = new Map<number, Door | undefined>([[last, undefined]]);
  for (const cell of exits.keys()) {
    if (cell === first) break;
    for (const { cell: next, point } of slabs.doorsOf(cell))
      if (!exits.has(next)) exits.set(next, { cell, point });
  }
  if (!exits.has(first)) throw new Error('no path leads between the remaining sensors');

  const path = [start];
  function walk(cell: number, walls: readonly Shape[], to: Point, halvings: number): void {
    const from = path[path.length - 1];
    if (halvings === MAX_HALVINGS || !isBlocked(walls, from, to)) return void path.push(to);
    const x = (from.x + to.x) / 2;
    const [bottom, top] = slabs.spanAt(cell, x);
    for (const point of [{ x, y: wayBetween(bottom, top) }, to])
      walk(cell, walls, point, halvings + 1);
  }
  for (let cell: number | undefined = first; cell !== undefined; cell = exits.get(cell)?.cell) {
    const walls = slabs
      .bordersOf(cell)
      .flatMap((border) => (border === undefined ? [] : [shapes[border >> 1]]));
    walk(cell, walls, exits.get(cell)?.point ?? target, 0);
  }
  return straighten(shapes, path);
}
