/**
 * Solves 2-SAT by the strong components of the implication graph (Aspvall, Plass and Tarjan, 1979).
 * Literals 2v and 2v + 1 are the two values of variable v; `forbidden` lists pairs that may not both
 * hold. Returns each variable's literal, or a variable that can take neither value.
 */
export function solveTwoSat(
  variables: number,
  forbidden: readonly number[],
): { chosen: number[] } | { torn: number } {
  const implied = Array.from({ length: 2 * variables }, (): number[] => []);
  forbidden.forEach((literal, at) => implied[literal].push(forbidden[at ^ 1] ^ 1));

  const finished: number[] = [];
  const cursors = new Int32Array(2 * variables).fill(-1);
  for (let root = 0; root < 2 * variables; root++) {
    if (cursors[root] >= 0) continue;
    cursors[root] = 0;
    for (const path = [root]; path.length > 0;) {
      const literal = path[path.length - 1];
      const next = implied[literal][cursors[literal]++];
      if (next === undefined) finished.push(...path.splice(-1));
      else if (cursors[next] < 0) {
        cursors[next] = 0;
        path.push(next);
      }
    }
  }

  // Kosaraju's second pass. By contraposition, what implies a literal is what its negation implies, negated.
  const components = new Int32Array(2 * variables).fill(-1);
  finished.reverse().forEach((root, rank) => {
    if (components[root] >= 0) return;
    components[root] = rank;
    const found = [root];
    for (const literal of found) {
      for (const negated of implied[literal ^ 1]) {
        if (components[negated ^ 1] >= 0) continue;
        components[negated ^ 1] = rank;
        found.push(negated ^ 1);
      }
    }
  });

  const chosen: number[] = [];
  for (let variable = 0; variable < variables; variable++) {
    const [first, second] = [components[2 * variable], components[2 * variable + 1]];
    if (first === second) return { torn: variable };
    chosen.push(2 * variable + Number(second > first));
  }
  return { chosen };
}
