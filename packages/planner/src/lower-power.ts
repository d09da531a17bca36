import type { LinkIndex, Network } from '@motewise/radio';
import { measuredLevels, type Level } from '@motewise/topology';
import type { Plan, PowerReport } from './plan.js';
import { powerFloors } from './power-floors.js';

/** Tried in turn, until the checker approves. */
const EXTRA_MARGINS_DB = [0, 3, 9];

function powerReport(
  { nodes, cells }: Plan,
  levelsOf: ReadonlyMap<string, readonly Level[]>,
): PowerReport {
  const disturbed = (id: string, powerDbm: number): number => {
    const used = (levelsOf.get(id) ?? []).filter(({ setting }) => setting <= powerDbm);
    return new Set(used.flatMap(({ reaches, disturbs = [] }) => [...reaches, ...disturbs])).size;
  };
  const shares = new Map(nodes.map(({ id, txPowerDbm }) => [id, 10 ** (txPowerDbm / 10)]));
  const sent = cells.reduce((sum, { from }) => sum + (shares.get(from) ?? 1), 0);
  return {
    loweredNodes: nodes.filter(({ txPowerDbm }) => txPowerDbm < 0).length,
    savedShare: cells.length === 0 ? 0 : 1 - sent / cells.length,
    interference: nodes.reduce((sum, { id, txPowerDbm }) => sum + disturbed(id, txPowerDbm), 0),
    fullPowerInterference: nodes.reduce((sum, { id }) => sum + disturbed(id, 0), 0),
  };
}

/**
 * Gives each node of a finished plan its lowest level that keeps the plan's links. Routes and cells
 * stay as they are, so the plan remains valid at the measured power too.
 */
export function lowerPower(
  plan: Plan,
  network: Network,
  index: LinkIndex,
  approves: (lowered: Plan) => boolean,
): Plan {
  const levelsOf = new Map(measuredLevels(network).radios.map(({ id, levels }) => [id, levels]));
  const floors = powerFloors(plan, index);
  const reported = (chosen: Plan): Plan => ({
    ...chosen,
    report: { ...chosen.report, power: powerReport(chosen, levelsOf) },
  });

  for (const extraDb of EXTRA_MARGINS_DB) {
    const nodes = plan.nodes.map((node) => {
      const floorDbm = floors[index.indexOf.get(node.id) ?? 0];
      const level = levelsOf.get(node.id)?.find(({ setting }) => setting >= floorDbm + extraDb);
      // A sink that serves nobody has no floor, and should stay audible to whoever comes.
      return { ...node, txPowerDbm: level && plan.cells.length > 0 ? level.setting : 0 };
    });
    if (nodes.every(({ txPowerDbm }) => txPowerDbm === 0)) break;
    if (approves({ ...plan, nodes })) return reported({ ...plan, nodes });
  }
  return reported(plan);
}
