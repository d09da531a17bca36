import { InputError, type Budget } from '@motewise/core';
import type { Model } from './model.js';

/** One radius of one node. Nodes are named by their place in the order of the moving line. */
export interface Disk {
  readonly id: number;
  readonly owner: number;
  readonly setting: number;
  readonly reaches: ReadonlySet<number>;
  readonly disturbs: ReadonlySet<number>;
  /** What it disturbs beyond its owner's smallest disk. */
  readonly extra: number;
  /** The first and last node that it covers, its owner included. */
  readonly first: number;
  readonly last: number;
}

/** An argument of the paper's function F, with its value and the way there. */
interface State {
  /** The disks that cross the line from the left, c[0, p], and the component of each, s[0, p]. */
  readonly left: readonly Disk[];
  readonly components: readonly number[];
  /** The disks that cross it from the right, c[p + 1, n − 1], by owner. */
  readonly right: readonly Disk[];
  readonly extra: number;
  /** The disk of the last node that the line has passed. */
  readonly passed?: { readonly disk: Disk; readonly before: State['passed'] };
}

export interface GridLimits {
  /** The paper's k: the most senders that may disturb one node. */
  readonly maxInterference: number;
  /** A total that some topology is known to keep within. */
  readonly maxTotal: number;
}

const MAX_GRID_STATES = 200_000;
const STEPS_PER_DISK = 30;

/** For each node in `order`, its disks from the smallest up: the paper's R(v). */
function disksOf(model: Model, order: readonly number[]): Disk[][] {
  const places = new Int32Array(order.length);
  order.forEach((node, place) => (places[node] = place));
  let id = 0;
  return order.map((node, owner) => {
    const needed = order.map((other) => (other === node ? Infinity : model.setting(node, other)));
    const settings = [...new Set(needed)].filter(Number.isFinite).sort((a, b) => a - b);
    const least = model.disturbed(node, settings[0]).length;
    return settings.map((setting) => {
      const reaches = new Set([...order.keys()].filter((other) => needed[other] <= setting));
      const disturbs = new Set(model.disturbed(node, setting).map((other) => places[other]));
      const covered = [owner, ...reaches, ...disturbs];
      const [first, last] = [Math.min(...covered), Math.max(...covered)];
      return {
        id: id++,
        owner,
        setting,
        reaches,
        disturbs,
        extra: disturbs.size - least,
        first,
        last,
      };
    });
  });
}

/** Moves the line past `node`, which links to the left wherever it can. Undefined if that cuts a component off. */
function pass(state: State, node: number, isLast: boolean): State | undefined {
  const [disk, ...right] = state.right;
  const joined = new Set(
    state.components.filter(
      (_, at) => state.left[at].reaches.has(node) && disk.reaches.has(state.left[at].owner),
    ),
  );
  const merged = [...state.components.map((part) => (joined.has(part) ? -1 : part)), -1];
  const all = [...state.left, disk];
  const kept = merged.filter((_, at) => all[at].last > node);
  if (new Set(merged).size !== (isLast ? 1 : new Set(kept).size)) return undefined;
  return {
    left: all.filter(({ last }) => last > node),
    components: kept.map((part) => kept.indexOf(part)),
    right,
    extra: state.extra,
    passed: { disk, before: state.passed },
  };
}

/**
 * Algorithms 1 and 2 of Lou, Tan, Wang and Lau, evaluated forward, so that only the states that can occur
 * are listed. A node's radius is guessed as soon as the line meets a node that it covers.
 * Returns each node's disk, or undefined if no connected topology keeps the limits.
 */
export function solveGrid(
  model: Model,
  order: readonly number[],
  { maxInterference, maxTotal }: GridLimits,
  budget: Budget,
): Disk[] | undefined {
  const disks = disksOf(model, order);
  const maxExtra = disks.reduce((rest, [{ disturbs }]) => rest - disturbs.size, maxTotal);
  let states: State[] = [{ left: [], components: [], right: [], extra: 0 }];

  for (const node of order.keys()) {
    const next = new Map<string, State>();
    const openings = disks
      .map((own) => ({
        own: own.filter(({ first }) => first === node),
        mayWait: own[0].first > node,
      }))
      .filter(({ own }) => own.length > 0);

    const guess = (state: State, at: number, heard: number): void => {
      const size = 1 + state.left.length + state.right.length;
      if (!budget.spend(STEPS_PER_DISK * size, 'grid program') || next.size > MAX_GRID_STATES) {
        const reason = `is too wide for the grid program, which stops at ${MAX_GRID_STATES} states or when its effort is spent; the sweep reaches further`;
        throw new InputError(reason, { item: 'network' });
      }
      if (heard > maxInterference || state.extra > maxExtra) return;
      if (at === openings.length) {
        const moved = pass(state, node, node === order.length - 1);
        if (!moved) return;
        const key = `${[...moved.left, ...moved.right].map(({ id }) => id).join()};${moved.components.join()}`;
        if (moved.extra < (next.get(key)?.extra ?? Infinity)) next.set(key, moved);
        return;
      }
      const { own, mayWait } = openings[at];
      const isGuessed = state.right.some(({ owner }) => owner === own[0].owner);
      if (isGuessed || mayWait) guess(state, at + 1, heard);
      for (const disk of isGuessed ? [] : own) {
        const right = [...state.right, disk].sort((a, b) => a.owner - b.owner);
        const extra = state.extra + disk.extra;
        guess({ ...state, right, extra }, at + 1, heard + Number(disk.disturbs.has(node)));
      }
    };
    for (const state of states) {
      const heard = [...state.left, ...state.right].filter(({ disturbs }) => disturbs.has(node));
      guess(state, 0, heard.length);
    }
    states = [...next.values()];
  }
  if (states.length === 0) return undefined;
  const chosen: Disk[] = [];
  for (let { passed } = states[0]; passed; passed = passed.before) chosen.push(passed.disk);
  return chosen.reverse();
}
