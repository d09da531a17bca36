import { neighborsOf } from '@motewise/graph';
import { loadSolver, type Row, type SolveOptions, type Variable } from '@motewise/solver';
import { childCounts, treeCost, type Parents, type Task } from './task.js';

/**
 * The paper's integer program, with a flow from the root in place of its cubic number of ordering
 * constraints. Improves on `known`, and returns a bound.
 */
export async function solveProgram(
  task: Task,
  known: Parents,
  limits: SolveOptions,
): Promise<{ parents: Parents; bound: number }> {
  const { graph, root, costs } = task;
  const receivers = graph.ids.length - 1;
  const unit = treeCost(task, known) / receivers;
  const variables: Variable[] = [];
  const start: number[] = [];
  const add = (variable: Variable, value: number): number => (
    start.push(value),
    variables.push(variable) - 1
  );
  const below = new Int32Array(known.length);
  for (const node of known.keys())
    for (let above = node; above !== root; above = known[above]) below[above]++;

  const arcs = graph.ids.flatMap((_, from) =>
    [...neighborsOf(graph, from)]
      .filter((to) => to !== root)
      .map((to) => ({
        from,
        to,
        used: add({ upper: 1, integer: true }, Number(known[to] === from)),
        flow: add({}, known[to] === from ? below[to] : 0),
      })),
  );
  const children = childCounts(known);
  const rows: Row[] = [];
  const addRow = (
    terms: [variable: number, coefficient: number][],
    lower?: number,
    upper = 0,
  ): void => {
    rows.push({
      variables: terms.map(([variable]) => variable),
      coefficients: terms.map(([, factor]) => factor),
      lower,
      upper,
    });
  };
  const times = (factor: number, list: number[]): [number, number][] =>
    list.map((variable) => [variable, factor]);

  for (const node of known.keys()) {
    const leaving = arcs.filter(({ from }) => from === node);
    const entering = arcs.filter(({ to }) => to === node);
    // One variable for each number of receivers that the node might have.
    const sizes = leaving.map((_, at) =>
      add(
        { cost: costs.total[at + 1] / unit, upper: 1, integer: true },
        Number(children[node] === at + 1),
      ),
    );
    rows.push({ variables: sizes, upper: 1 });
    addRow(
      [
        ...times(
          1,
          leaving.map(({ used }) => used),
        ),
        ...sizes.map((size, at): [number, number] => [size, -(at + 1)]),
      ],
      0,
    );
    for (const { to, used, flow } of leaving) {
      // A link carries the message one way only, and a node that takes it cannot also give it back.
      const back = entering.filter(({ from }) => from === to).map((arc) => arc.used);
      addRow([[used, 1], ...times(-1, sizes)]);
      if (to > node && back.length > 0) rows.push({ variables: [used, ...back], upper: 1 });
      addRow([
        [flow, 1],
        [used, -receivers],
      ]);
    }
    if (node === root) continue;
    rows.push({ variables: entering.map(({ used }) => used), lower: 1, upper: 1 });
    addRow(
      [
        ...times(
          1,
          entering.map(({ flow }) => flow),
        ),
        ...times(
          -1,
          leaving.map(({ flow }) => flow),
        ),
      ],
      1,
      1,
    );
  }

  const { status, values, bound } = (await loadSolver()).solve(
    { sense: 'minimize', variables, rows },
    { ...limits, start },
  );
  const found = known.slice();
  for (const { from, to, used } of arcs) if (values?.[used] === 1) found[to] = from;
  const parents = treeCost(task, found) < treeCost(task, known) ? found : known;
  return {
    parents,
    bound: status === 'optimal' ? treeCost(task, parents) : values ? bound * unit : 0,
  };
}
