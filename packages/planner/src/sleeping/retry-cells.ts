/** The chance that `cells` tries, each of which succeeds with `success`, bring fewer than `packets` through. */
export function shortfallChance(packets: number, cells: number, success: number): number {
  if (cells < packets) return 1;
  if (success >= 1) return 0;
  let logTerm = cells * Math.log(1 - success);
  let chance = 0;
  for (let through = 0; through < packets; through++) {
    chance += Math.exp(logTerm);
    logTerm += Math.log(((cells - through) * success) / ((through + 1) * (1 - success)));
  }
  return chance;
}

/** The fewest cells that fall short of `packets` with at most the chance `risk`. One is always to spare, for reports. */
export function cellsFor(packets: number, success: number, risk: number): number {
  let cells = Math.max(packets + 1, Math.floor(packets / success));
  while (shortfallChance(packets, cells, success) > risk) cells++;
  return cells;
}
