import { neighborsOf } from '@motewise/graph';
import { loadSolver, type Row, type SolveOptions, type Variable } from '@motewise/solver';
import { childCounts, treeCost, type Parents, type Task } from './task.js';

/** A row that weighs the sum of some variables against the sum of others. */
function balance(
  plus: number[],
  minus: number[],
  limits: Pick<Row, 'lower' | 'upper'>,
  weights = minus.map(() => 1),
): Row {
  const coefficients = [...plus.map(() => 1), ...weights.map((weight) => -weight)];
  return { variables: [...plus, ...minus], coefficients, ...limits };
}

/**
 * The paper's integer program, with a unit flow from the root to each node in place of its ordering
 * constraints, which gives a much tighter relaxation. Improves on `known`, and returns a bound.
 */
export async function solveProgram(
  task: Task,
  known: Parents,
  limits: SolveOptions,
): Promise<{ parents: Parents; bound: number }> {
  const { graph, root, costs } = task;
  const nodes = [...known.keys()];
  const unit = treeCost(task, known) / nodes.length;
  const variables: Variable[] = [];
  const start: number[] = [];
  const rows: Row[] = [];
  function add(variable: Variable, isInKnown: boolean): number {
    start.push(Number(isInKnown));
    return variables.push({ upper: 1, ...variable }) - 1;
  }

  const arcs = nodes.flatMap((from) =>
    [...neighborsOf(graph, from)].filter((to) => to !== root).map((to) => ({ from, to })),
  );
  const used = arcs.map(({ from, to }) => add({ integer: true }, known[to] === from));
  const leaving = nodes.map((node) => [...arcs.keys()].filter((arc) => arcs[arc].from === node));
  const entering = nodes.map((node) => [...arcs.keys()].filter((arc) => arcs[arc].to === node));
  const children = childCounts(known);

  const sends = nodes.map((node) => {
    // One variable for each number of receivers that the node might have.
    const counts = leaving[node].map((_, at) => at + 1);
    const sizes = counts.map((count) =>
      add({ cost: costs.total[count] / unit, integer: true }, children[node] === count),
    );
    const isSender = add({ integer: true }, children[node] > 0);
    rows.push(balance([isSender], sizes, { lower: 0, upper: 0 }));
    rows.push(
      balance(
        leaving[node].map((arc) => used[arc]),
        sizes,
        { lower: 0, upper: 0 },
        counts,
      ),
    );
    for (const arc of leaving[node]) rows.push(balance([used[arc]], [isSender], { upper: 0 }));
    if (node !== root)
      rows.push({ variables: entering[node].map((arc) => used[arc]), lower: 1, upper: 1 });
    return isSender;
  });

  for (const target of nodes.filter((node) => node !== root)) {
    const route = new Set<number>();
    for (let node = target; node !== root; node = known[node]) route.add(node);
    const flow = arcs.map(({ from, to }) => add({}, route.has(to) && known[to] === from));
    for (const arc of arcs.keys()) rows.push(balance([flow[arc]], [used[arc]], { upper: 0 }));
    for (const node of nodes) {
      const [out, into] = [leaving, entering].map((arcsOf) => arcsOf[node].map((arc) => flow[arc]));
      const kept = Number(node === target) - Number(node === root);
      rows.push(
        balance(into, out, { lower: kept, upper: kept }),
        balance(out, [sends[node]], { upper: 0 }),
      );
    }
  }

  const { status, values, bound } = (await loadSolver()).solve(
    { sense: 'minimize', variables, rows },
    { ...limits, start },
  );
  const found = known.slice();
  for (const [arc, { from, to }] of arcs.entries()) if (values?.[used[arc]] === 1) found[to] = from;
  const parents = treeCost(task, found) < treeCost(task, known) ? found : known;
  return {
    parents,
    bound: status === 'optimal' ? treeCost(task, parents) : values ? bound * unit : 0,
  };
}
