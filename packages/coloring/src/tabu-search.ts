import type { Attempt, Search } from './attempt.js';
import { UNCOLORED } from './first-fit.js';

/**
 * TabuCol: colors every node, then makes the change that leaves the fewest clashing edges, and
 * forbids undoing it for a while. Strongest on graphs without structure. Takes nodes × colors memory.
 */
export function tabuSearch({ graph, count, start, random }: Attempt): Search {
  const { offsets, targets } = graph;
  const colors = start.map((color) => (color === UNCOLORED ? random.int(count) : color));
  // Both tables hold one row of `count` cells for each node.
  const neighborsWith = new Int32Array(colors.length * count);
  const tabuUntil = new Float64Array(colors.length * count);
  const clashing: number[] = [];
  const placeInClashing = new Int32Array(colors.length).fill(-1);
  let clashes = 0;
  for (let node = 0; node < colors.length; node++) {
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      neighborsWith[node * count + colors[targets[at]]]++;
      if (targets[at] < node && colors[targets[at]] === colors[node]) clashes++;
    }
    refile(node);
  }
  let fewestClashes = clashes;
  let move = 0;

  function refile(node: number): void {
    const place = placeInClashing[node];
    if (neighborsWith[node * count + colors[node]] > 0) {
      if (place < 0) placeInClashing[node] = clashing.push(node) - 1;
    } else if (place >= 0) {
      clashing[place] = clashing[clashing.length - 1];
      placeInClashing[clashing[place]] = place;
      placeInClashing[node] = -1;
      clashing.pop();
    }
  }

  /** The cell of the best move that is allowed or sets a record, or -1. */
  function bestMove(): number {
    let bestCell = -1;
    let bestChange = colors.length;
    let ties = 0;
    for (const node of clashing) {
      const row = node * count;
      const own = row + colors[node];
      const now = neighborsWith[own];
      for (let cell = row; cell < row + count; cell++) {
        const change = neighborsWith[cell] - now;
        if (change > bestChange || cell === own) continue;
        if (tabuUntil[cell] > move && clashes + change >= fewestClashes) continue;
        ties = change < bestChange ? 1 : ties + 1;
        bestChange = change;
        if (ties === 1 || random.int(ties) === 0) bestCell = cell;
      }
    }
    return bestCell;
  }

  function recolor(node: number, color: number): void {
    const old = colors[node];
    clashes += neighborsWith[node * count + color] - neighborsWith[node * count + old];
    fewestClashes = Math.min(fewestClashes, clashes);
    colors[node] = color;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const other = targets[at];
      neighborsWith[other * count + old]--;
      neighborsWith[other * count + color]++;
      if (colors[other] === old || colors[other] === color) refile(other);
    }
    refile(node);
    // Tenures that wander over a wide range break the cycles that any one length falls into.
    const spread = 10 << ((move >> 12) % 3);
    tabuUntil[node * count + old] = move + 1 + random.int(spread) + 0.6 * clashing.length;
  }

  const stepsPerRecoloring = (3 * targets.length) / colors.length + 100;
  return (budget) => {
    while (clashes > 0) {
      if (!budget.spend(2 * clashing.length * count + stepsPerRecoloring)) return 'undecided';
      move++;
      const cell = bestMove();
      if (cell >= 0) recolor(Math.floor(cell / count), cell % count);
    }
    return colors;
  };
}
