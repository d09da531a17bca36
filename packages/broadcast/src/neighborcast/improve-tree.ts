import type { Budget, Random } from '@motewise/core';
import { neighborsOf } from '@motewise/graph';
import { CastTree } from './cast-tree.js';
import { TOLERANCE, treeCost, type Parents, type Task } from './task.js';

/** Temperatures, as shares of the cost of one unicast. */
const [HOT, COLD] = [0.25, 0.01];
const BOLD_SHARE = 0.25;
const STEPS_PER_TRY = 20;

/** Simulated annealing: moves one receiver, or lets a node take its neighbors and dissolves senders. */
export function improveTree(
  task: Task,
  start: Parents,
  lowerBound: number,
  budget: Budget,
  random: Random,
): Parents {
  const { graph, costs } = task;
  const tree = new CastTree(task, start);
  let [best, bestCost, charged] = [start, tree.cost, 0];
  while (bestCost * (1 - TOLERANCE) > lowerBound && budget.spend(tree.steps - charged)) {
    charged = tree.steps;
    const temperature = costs.total[1] * HOT * (COLD / HOT) ** budget.fraction();
    for (let node = 0; node < graph.ids.length; node++) {
      const neighbors = neighborsOf(graph, node);
      const other = neighbors[random.int(neighbors.length)];
      const limit = tree.cost - temperature * Math.log(1 - random.float());
      if (random.float() < BOLD_SHARE) {
        for (const loser of tree.takeNeighbors(node)) tree.dissolve(loser);
        tree.dissolve(tree.parents[other] < 0 ? node : tree.parents[other]);
      } else if (tree.canServe(other, node)) {
        tree.move(node, other);
      }
      if (tree.cost > limit) tree.undo();
      tree.commit();
      tree.steps += STEPS_PER_TRY;
    }
    tree.cost = treeCost(task, tree.parents);
    if (tree.cost < bestCost * (1 - TOLERANCE))
      [best, bestCost] = [tree.parents.slice(), tree.cost];
  }
  return best;
}
