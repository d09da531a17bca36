import type { Linearized } from './linearize.js';
import type { Terms } from './terms.js';

/** The coarse problem is dense, so its size is capped. */
const MAX_UNKNOWNS = 300;
const MIN_GROUP = 25;

/** Nodes move little while they are refined, so their groups last. */
const knownGroups = new WeakMap<Terms, number[][]>();

/** Splits the free nodes into compact groups, by halving each along its widest side. */
function groupsOf({ free }: Terms, xyz: Float64Array, most: number): number[][] {
  let groups = [[...free.keys()]];
  while (2 * groups.length <= most && free.length / groups.length >= 2 * MIN_GROUP) {
    groups = groups.flatMap((slots) => {
      const widths = [0, 1, 2].map((axis) => {
        const values = slots.map((slot) => xyz[3 * free[slot] + axis]);
        return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
      });
      const axis = widths.indexOf(Math.max(...widths));
      slots.sort((a, b) => xyz[3 * free[a] + axis] - xyz[3 * free[b] + axis]);
      return [slots.slice(0, slots.length >> 1), slots.slice(slots.length >> 1)];
    });
  }
  return groups;
}

/** Cholesky's factorization, in place in the lower triangle. A direction with no stiffness is dropped. */
function factor(matrix: Float64Array, size: number): void {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const entry = matrix[row * size + column];
      let rest = entry;
      for (let at = 0; at < column; at++)
        rest -= matrix[row * size + at] * matrix[column * size + at];
      if (column < row) matrix[row * size + column] = rest / matrix[column * size + column];
      else matrix[row * size + row] = rest > 1e-10 * entry ? Math.sqrt(rest) : Infinity;
    }
  }
}

/**
 * Solves for the shifts and turns of whole groups of nodes. Conjugate gradients alone pass such
 * motions on by one hop a step, so that a wide site would need ever more steps.
 */
export class CoarseSolver {
  /** Three in the plane and six in space. */
  private readonly motions: number;
  private readonly size: number;
  /** Where each free node's group begins among the unknowns. */
  private readonly starts: Int32Array;
  /** Each free node's offset from the first node of its group. */
  private readonly arms: Float64Array;
  private readonly matrix: Float64Array;
  private readonly work: Float64Array;

  constructor({ terms, xyz, directions }: Linearized, ridge: Float64Array) {
    const { free, near, far } = terms;
    this.motions = terms.survey.dimensions === 3 ? 6 : 3;
    const groups = knownGroups.get(terms) ?? groupsOf(terms, xyz, MAX_UNKNOWNS / this.motions);
    knownGroups.set(terms, groups);
    this.size = this.motions * groups.length;
    this.starts = new Int32Array(free.length + 1).fill(-1);
    this.arms = new Float64Array(3 * free.length);
    groups.forEach((slots, group) => {
      for (const slot of slots) {
        this.starts[slot] = this.motions * group;
        for (let axis = 0; axis < 3; axis++)
          this.arms[3 * slot + axis] = xyz[3 * free[slot] + axis] - xyz[3 * free[slots[0]] + axis];
      }
    });
    this.matrix = new Float64Array(this.size * this.size);
    this.work = new Float64Array(this.size);
    for (let term = 0, at = 0; at < directions.length; term++, at += 3) {
      if (this.starts[near[term]] === this.starts[far[term]]) continue;
      this.addRow(near[term], far[term], directions[at], directions[at + 1], directions[at + 2]);
    }
    for (let slot = 0; slot < free.length; slot++) {
      const root = Math.sqrt(ridge[3 * slot]);
      this.addRow(slot, free.length, root, 0, 0);
      this.addRow(slot, free.length, 0, root, 0);
      if (this.motions === 6) this.addRow(slot, free.length, 0, 0, root);
    }
    factor(this.matrix, this.size);
  }

  /** Adds a force at a node to its group's force and torque in `work`. */
  private push(slot: number, x: number, y: number, z: number): void {
    const { work, arms } = this;
    const start = this.starts[slot];
    work[start] += x;
    work[start + 1] += y;
    work[start + 2] += arms[3 * slot] * y - arms[3 * slot + 1] * x;
    if (this.motions === 3) return;
    work[start + 3] += z;
    work[start + 4] += arms[3 * slot + 1] * z - arms[3 * slot + 2] * y;
    work[start + 5] += arms[3 * slot + 2] * x - arms[3 * slot] * z;
  }

  private addRow(near: number, far: number, x: number, y: number, z: number): void {
    const { work, matrix, size, motions } = this;
    const first = this.starts[near];
    const second = this.starts[far];
    this.push(near, x, y, z);
    if (second >= 0) this.push(far, -x, -y, -z);
    const count = second >= 0 ? 2 * motions : motions;
    for (let a = 0; a < count; a++) {
      const row = a < motions ? first + a : second + a - motions;
      for (let b = 0; b < count; b++) {
        const column = b < motions ? first + b : second + b - motions;
        matrix[row * size + column] += work[row] * work[column];
      }
    }
    for (let at = 0; at < motions; at++) work[first + at] = work[Math.max(0, second) + at] = 0;
  }

  /** Adds to `moves` the groups' response to `forces`. */
  addResponse(forces: Float64Array, moves: Float64Array): void {
    const { work, matrix, size, arms } = this;
    work.fill(0);
    for (let at = 0; at < arms.length; at += 3)
      this.push(at / 3, forces[at], forces[at + 1], forces[at + 2]);
    for (let row = 0; row < size; row++) {
      for (let at = 0; at < row; at++) work[row] -= matrix[row * size + at] * work[at];
      work[row] /= matrix[row * size + row];
    }
    for (let row = size - 1; row >= 0; row--) {
      work[row] /= matrix[row * size + row];
      for (let at = 0; at < row; at++) work[at] -= matrix[row * size + at] * work[row];
    }
    for (let slot = 0, at = 0; at < arms.length; slot++, at += 3) {
      const start = this.starts[slot];
      moves[at] += work[start] - work[start + 2] * arms[at + 1];
      moves[at + 1] += work[start + 1] + work[start + 2] * arms[at];
      if (this.motions === 3) continue;
      moves[at] += work[start + 5] * arms[at + 2];
      moves[at + 1] -= work[start + 4] * arms[at + 2];
      moves[at + 2] +=
        work[start + 3] + work[start + 4] * arms[at + 1] - work[start + 5] * arms[at];
    }
  }
}
