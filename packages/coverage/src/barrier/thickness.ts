import { readSensors } from '../input.js';
import { contains, createScene, requirePoint, type BarrierSensor, type Point } from './shape.js';
import { Slabs } from './slabs.js';

/**
 * The fewest times that a path from `start` to `target` enters a sensor, a second entry counting again.
 * Those that hold the start count too. It is never below the resilience.
 */
export function barrierThickness(
  sensors: readonly BarrierSensor[],
  start: Point,
  target: Point,
): number {
  sensors = readSensors(sensors);
  const { shapes, enter } = createScene(sensors, requirePoint(start, 'start'));
  const [from, to] = [enter(start), enter(requirePoint(target, 'target'))];
  const slabs = new Slabs(shapes, [from, to]);
  const [reached, goal] = [new Uint8Array(slabs.cellCount), slabs.cellAt(to)];
  let free = [slabs.cellAt(from)];
  for (
    let entries = shapes.filter((shape) => contains(shape, from)).length;
    free.length > 0;
    entries++
  ) {
    const entered: number[] = [];
    for (let cell = free.pop(); cell !== undefined; cell = free.pop()) {
      if (cell === goal) return entries;
      if (reached[cell]) continue;
      reached[cell] = 1;
      for (const door of slabs.doorsOf(cell)) if (!reached[door.cell]) free.push(door.cell);
      const [below, above] = slabs.bordersOf(cell);
      if (below !== undefined && !reached[cell - 1])
        (below % 2 === 1 ? entered : free).push(cell - 1);
      if (above !== undefined && !reached[cell + 1])
        (above % 2 === 0 ? entered : free).push(cell + 1);
    }
    free = entered;
  }
  throw new Error('the cells of the plane do not hang together');
}
