import type { Run } from './run.js';
import { areLinked, gap, type Vector } from './vector.js';

/** Robots closer than this share of the range stand on one spot. */
const SAME_SPOT = 1e-9;
/** Cells are a little wider than the range, which is inclusive. */
const CELL_SHARE = 1.001;
const COLUMN_STRIDE = 2 ** 22;

/** Robots that have met stay together and act as one, their leader. The leaders are kept in a grid. */
export class Swarm {
  private readonly members = new Map<number, number[]>();
  private readonly cells = new Map<number, number[]>();
  private readonly rangeM: number;

  constructor(private readonly run: Run) {
    this.rangeM = run.options.rangeM;
    for (const robot of run.points.keys()) {
      this.members.set(robot, [robot]);
      this.enter(robot);
    }
  }

  get leaders(): number[] {
    return [...this.members.keys()];
  }

  leads(robot: number): boolean {
    return this.members.has(robot);
  }

  /** The other leaders within so many ranges. */
  near(leader: number, ranges = 1): number[] {
    const { points } = this.run;
    const [point, found]: [Vector, number[]] = [points[leader], []];
    const own = this.cellOf(point);
    for (let column = -ranges; column <= ranges; column++) {
      for (let row = -ranges; row <= ranges; row++) {
        for (const other of this.cells.get(own + column * COLUMN_STRIDE + row) ?? []) {
          if (other !== leader && areLinked(point, points[other], ranges * this.rangeM))
            found.push(other);
        }
      }
    }
    return found;
  }

  move(leader: number, to: Vector): void {
    const changesCell = this.cellOf(to) !== this.cellOf(this.run.points[leader]);
    if (changesCell) this.leave(leader);
    for (const robot of this.members.get(leader) ?? []) this.run.move(robot, to);
    if (changesCell) this.enter(leader);
  }

  /** Joins a leader to one on the same spot, unless that tiny step would cost a link. */
  fuse(leader: number): void {
    if (!this.leads(leader)) return;
    const { points } = this.run;
    const isTwin = (other: number): boolean =>
      other !== leader && gap(points[leader], points[other]) <= SAME_SPOT * this.rangeM;
    const neighbors = this.near(leader);
    const twin = neighbors.find(isTwin);
    if (
      twin === undefined ||
      !neighbors.every((other) => areLinked(points[twin], points[other], this.rangeM))
    )
      return;
    this.move(leader, points[twin]);
    this.leave(leader);
    const [fewer, more] = [leader, twin]
      .map((each) => this.members.get(each) ?? [])
      .sort((a, b) => a.length - b.length);
    for (const robot of fewer) more.push(robot);
    this.members.set(twin, more).delete(leader);
  }

  /** A leader that no chain of links joins to the first, if there is one. */
  findStray(): number | undefined {
    const reached = new Set(this.leaders.slice(0, 1));
    for (const leader of reached) for (const other of this.near(leader)) reached.add(other);
    return this.leaders.find((leader) => !reached.has(leader));
  }

  private cellOf({ x, y }: Vector): number {
    const width = CELL_SHARE * this.rangeM;
    return Math.floor(x / width) * COLUMN_STRIDE + Math.floor(y / width);
  }

  private enter(leader: number): void {
    const key = this.cellOf(this.run.points[leader]);
    const cell = this.cells.get(key);
    if (cell) cell.push(leader);
    else this.cells.set(key, [leader]);
  }

  private leave(leader: number): void {
    const key = this.cellOf(this.run.points[leader]);
    const cell = this.cells.get(key) ?? [];
    cell[cell.indexOf(leader)] = cell[cell.length - 1];
    cell.pop();
    if (cell.length === 0) this.cells.delete(key);
  }
}
